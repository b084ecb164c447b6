import './styles/tokens.css';
import './styles/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { ScriptQuestion } from './lua/ScriptQuestion.tsx';
import { startSaving } from './projects/autosave.ts';
import { startRecovery } from './projects/recovery.ts';
import { App } from './shell/App.tsx';
import { startRouting } from './welcome/examples.ts';

startSaving();
startRecovery();
startRouting();
const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element.');
createRoot(root).render(
  <StrictMode>
    <App />
    <ScriptQuestion />
  </StrictMode>,
);
