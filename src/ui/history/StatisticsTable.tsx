import { Fragment, type ReactElement } from 'react';
import type { StepView } from '../../workers/project/overview.ts';
import { formatCount } from '../../workers/shared.ts';
import { chooseStep } from '../state/selection.ts';
import { countsOf } from '../steps/counts.ts';
import { originOf } from '../steps/links.ts';
import { formatShare, scoreFacts } from '../steps/score.ts';

const SCORE_HEADINGS = ['TP', 'FP', 'FN', 'Precision', 'Sensitivity'];
const STATUS_WORDS = { off: 'switched off', failed: 'failed', blocked: 'not run' };

const MEASURES: readonly { readonly title: string; of(step: StepView): number | undefined }[] = [
  { title: 'Records', of: ({ records }) => records?.records },
  { title: 'Variants', of: ({ stage }) => stage?.variants },
  { title: 'Reads', of: ({ stage, records }) => (stage ?? records)?.reads },
];

interface StatisticsTableProps {
  readonly steps: readonly StepView[];
  readonly chosen: StepView;
}

function changeText(before: number | undefined, after: number): string {
  if (!before || before === after) return '';
  const share = Math.abs(after / before - 1);
  return `${after < before ? '−' : '+'}${formatShare(Number(share.toPrecision(share < 0.1 ? 2 : 3)))}`;
}

export function StatisticsTable({ steps, chosen }: StatisticsTableProps): ReactElement {
  const anyScore = steps.find(({ score }) => score)?.score;
  const scoreNames = anyScore ? scoreFacts(anyScore).map(([name]) => name) : [];
  const hasReplicates = steps.some(({ stage, records }) => (stage ?? records)?.hasReplicates);
  const hasRecords = steps.some((step) => countsOf(step)?.unit === 'records');
  const measures = hasRecords ? MEASURES : MEASURES.slice(1);
  function cellsOf(step: StepView): ReactElement {
    const { status, score, from } = step;
    const counts = step.stage ?? step.records;
    if (status !== 'done' || !counts) {
      return (
        <td colSpan={2 * measures.length + (hasReplicates ? 2 : 1) + scoreNames.length} className="hint" data-text>
          {status !== 'done' && STATUS_WORDS[status]}
        </td>
      );
    }
    const source = steps.find(({ id }) => id === from[0]);
    return (
      <>
        {measures.map(({ title, of }) => {
          const value = of(step);
          return (
            <Fragment key={title}>
              <td>{value === undefined ? '–' : formatCount(value)}</td>
              <td className="change">{value !== undefined && changeText(source && of(source), value)}</td>
            </Fragment>
          );
        })}
        <td>{formatCount(counts.samples)}</td>
        {hasReplicates && <td>{counts.hasReplicates ? formatCount(counts.sampleReplicates) : '–'}</td>}
        {scoreNames.map((name, place) => (
          <td key={name}>{score ? scoreFacts(score)[place][1] : '–'}</td>
        ))}
      </>
    );
  }
  return (
    <div className="plain-table statistics">
      <table aria-label="After each step">
        <thead>
          <tr>
            <th>Step</th>
            {measures.map(({ title: name }) => (
              <Fragment key={name}>
                <th>{name}</th>
                <th>
                  <span className="visually-hidden">Change</span>
                </th>
              </Fragment>
            ))}
            <th title="Those that still have reads">Samples</th>
            {hasReplicates && <th title="Replicates that still have reads, over all samples">Repl.</th>}
            {scoreNames.map((name, place) => (
              <th key={name} title={name}>
                {SCORE_HEADINGS[place]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {steps.map((step) => (
            <tr key={step.id} data-chosen={step.id === chosen.id}>
              <th scope="row">
                <button type="button" title={originOf(steps, step)} onClick={() => chooseStep(step.id)}>
                  {step.title}
                </button>
              </th>
              {cellsOf(step)}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
