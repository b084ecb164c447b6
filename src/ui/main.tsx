import './styles/tokens.css';
import './styles/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startEngineSoon } from '../workers/client.ts';
import { startServiceWorker } from './hosting/service-worker.ts';
import { ScriptQuestion } from './lua/ScriptQuestion.tsx';
import { startSaving } from './projects/autosave.ts';
import { startRecovery } from './projects/recovery.ts';
import { App } from './shell/App.tsx';
import { startRouting } from './welcome/examples.ts';

function start(): void {
  startEngineSoon();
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
}

// The check of the browser has run, and turns the notice into an alert if something is lacking.
if (!document.querySelector('#start-notice[role="alert"]')) {
  void startServiceWorker().then((isStaying) => isStaying && start());
}
