import '../components/Modal.css';
import { AlertDialog } from 'radix-ui';
import type { ReactElement } from 'react';
import { visibleScript } from '../../workers/shared.ts';
import { Button } from '../components/Button.tsx';
import { useFocusReturn } from '../components/use-focus-return.ts';
import { useScriptQuestion } from '../state/script-approval.ts';
import { CodeBox } from './CodeBox.tsx';

/** Shows the scripts of a recipe from elsewhere, before any of them runs. */
export function ScriptQuestion(): ReactElement | null {
  const question = useScriptQuestion((state) => state.question);
  const focusReturn = useFocusReturn();
  if (!question) return null;
  const { scripts, answer } = question;
  const isOne = scripts.length === 1;
  return (
    <AlertDialog.Root open onOpenChange={() => answer(false)}>
      <AlertDialog.Portal>
        <AlertDialog.Overlay className="modal-overlay" />
        <AlertDialog.Content className="modal stack" {...focusReturn}>
          <header>
            <AlertDialog.Title>{isOne ? 'Run this Lua script?' : 'Run these Lua scripts?'}</AlertDialog.Title>
            <AlertDialog.Description className="hint">
              The recipe holds code that this browser has not run before. It can change your results in any way. It
              cannot reach your files, the network or this page.
            </AlertDialog.Description>
          </header>
          {scripts.map((script, place) => (
            <CodeBox
              key={script}
              aria-label={isOne ? 'Script' : `Script ${place + 1}`}
              value={visibleScript(script)}
              readOnly
            />
          ))}
          <div className="row script-actions">
            <span className="grow" />
            <AlertDialog.Cancel asChild>
              <Button>{isOne ? 'Leave its step off' : 'Leave their steps off'}</Button>
            </AlertDialog.Cancel>
            <Button look="primary" onClick={() => answer(true)}>
              {isOne ? 'Run the script' : 'Run the scripts'}
            </Button>
          </div>
        </AlertDialog.Content>
      </AlertDialog.Portal>
    </AlertDialog.Root>
  );
}
