import './SkipLinks.css';
import { type ReactElement, useEffect } from 'react';

const STEPS = '.step-list [aria-current]';
const VIEW = '.workbench-bar [aria-selected="true"]';
const INSPECTOR = '.inspector > .tabs > [aria-selected="true"]';

/** Where F6 stops, in order: each pane, and its control that takes the focus. */
const PANES = [
  ['.header', '.header-actions > .button'],
  ['.error-banner', '.error-banner button'],
  ['.workbench-side', STEPS],
  ['.workbench-main', VIEW],
  ['.inspector', INSPECTOR],
  ['.job-progress', '.job-progress button'],
];

const LINKS = { 'the steps': STEPS, 'the view': VIEW, 'the inspector': INSPECTOR };

const find = (selector: string): HTMLElement | null => document.querySelector(selector);

function moveToNextPane(event: KeyboardEvent): void {
  if (event.key !== 'F6' || document.activeElement?.closest('.modal')) return;
  event.preventDefault();
  const panes = PANES.filter(([, control]) => find(control));
  if (event.shiftKey) panes.reverse();
  const place = panes.findIndex(([pane]) => document.activeElement?.closest(pane));
  find(panes[(place + 1) % panes.length][1])?.focus();
}

/** Short cuts through the workbench: the first stops of Tab, and F6 from anywhere. */
export function SkipLinks(): ReactElement {
  useEffect(() => {
    addEventListener('keydown', moveToNextPane);
    return () => removeEventListener('keydown', moveToNextPane);
  }, []);
  return (
    <nav className="skip-links row" aria-label="Short cuts">
      {Object.entries(LINKS).map(([name, control]) => (
        <button key={name} type="button" className="button button-outline" onClick={() => find(control)?.focus()}>
          Skip to {name}
        </button>
      ))}
      <span className="hint">F6 moves between the panes</span>
    </nav>
  );
}
