import { Table2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { countOf } from '../../workers/shared.ts';
import { Button } from '../components/Button.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { makeTable } from '../state/project.ts';
import { chooseStep } from '../state/selection.ts';
import { showView, useView } from '../state/view.ts';
import type { ViewProps } from '../views.ts';

/** In the place of a view that needs a table, at a step that gives records. */
export function NoTable({ overview: { steps }, step }: Pick<ViewProps, 'overview' | 'step'>): ReactElement {
  const wantsClusters = useView((state) => state.view) === 'clusters';
  const later = steps.slice(steps.indexOf(step)).filter(({ stage, status }) => stage && status === 'done');
  const next =
    (wantsClusters && later.find(({ stage }) => stage?.clusters)) ||
    (later.find(({ records }) => !records) ?? later[0]);
  const amount = step.records ? `${countOf(step.records.records, 'record')} pass` : 'The records pass';
  return (
    <EmptyState
      icon={Table2}
      title={`No table as of ${step.title}`}
      advice={`${amount} through here one by one. Making a table of them reads the files again, and holds every distinct sequence.`}
    >
      <div className="row wrapping">
        {next && (
          <Button look="primary" onClick={() => chooseStep(next.id)}>
            Go to {next.title}
          </Button>
        )}
        <Button onClick={() => showView('records', 'browse')}>Browse the records</Button>
        {!wantsClusters && <Button onClick={() => void makeTable(step.id)}>Make the table here</Button>}
      </div>
    </EmptyState>
  );
}
