import { type ReactElement, useMemo, useState } from 'react';
import type { StepView } from '../../workers/project/overview.ts';
import type { ReportRequest } from '../../workers/queries/reports.ts';
import { formatCount } from '../../workers/shared.ts';
import { marginFor, shortCount, shortLabel } from '../components/plot/marks.ts';
import { SERIES } from '../components/plot/series.ts';
import { type DrawPoints, ReportFigure } from '../components/report/ReportFigure.tsx';
import { ReportTable } from '../components/report/ReportTable.tsx';
import { Segments } from '../components/Segments.tsx';
import { chooseStep } from '../state/selection.ts';
import { useReport } from '../state/use-report.ts';
import { formatShare } from '../steps/score.ts';
import type { ViewProps } from '../views.ts';

interface Bar {
  readonly id: string;
  readonly step: string;
  readonly fate: 'in' | 'added' | 'kept' | 'lost';
  readonly reason: string;
  readonly reads: number;
  /** Of the reads that its step was given. */
  readonly share: number;
  readonly low: number;
  readonly high: number;
}

const COLORS = { in: SERIES[0], kept: SERIES[0], lost: SERIES[1], added: SERIES[2] };
const LEGEND = [
  { label: 'Reads', color: COLORS.kept },
  { label: 'Lost, and why', color: COLORS.lost },
];

function labelOf({ step, fate, reason }: Bar): string {
  return { in: `Into ${step}`, added: 'added', lost: reason, kept: `After ${step}` }[fate];
}

function figureOf({ fate, reads, share }: Bar): string {
  const sign = { in: '', kept: '', lost: '−', added: '+' }[fate];
  const part = share < 0.001 && reads > 0 ? '<0.1%' : formatShare(Number(share.toFixed(3)));
  return `${sign}${formatCount(reads)}${fate === 'in' ? '' : ` (${part})`}`;
}

const draw: DrawPoints<Bar> = (Plot, bars, width) => {
  const most = width < 560 ? 18 : 36;
  const y = (_: Bar, row: number): number => row;
  const labels = bars.map((bar) => shortLabel(labelOf(bar), most));
  const isTotal = ({ fate }: Bar): boolean => fate === 'in' || fate === 'kept';
  const label = { y, frameAnchor: 'left', textAnchor: 'end', dx: -8 } as const;
  const only = (wanted: boolean) => (bar: Bar, row: number) => (isTotal(bar) === wanted ? labels[row] : '');
  return {
    height: 34 + 22 * bars.length,
    marginTop: 4,
    marginLeft: Math.max(marginFor(labels), 14 + 6.2 * Math.max(...labels.map(({ length }) => length))),
    marginRight: 112,
    x: { label: null, grid: true, zero: true, ticks: 4, tickFormat: shortCount },
    y: { type: 'band', axis: null, padding: 0.25 },
    marks: [
      Plot.barX(bars, { y, x1: 'low', x2: 'high', fill: ({ fate }: Bar) => COLORS[fate], insetLeft: -0.5 }),
      Plot.text(bars, { ...label, text: only(true), fontWeight: 600 }),
      Plot.text(bars, { ...label, text: only(false) }),
      Plot.text(bars, { y, x: 'high', text: figureOf, textAnchor: 'start', dx: 6 }),
      Plot.tip(
        bars,
        Plot.pointerY({ y, x: 'high', title: (bar: Bar) => `${bar.step}\n${labelOf(bar)}: ${figureOf(bar)}` }),
      ),
    ],
  };
};

/** The chosen step, if it is one that can lose reads, or else the last such. */
function accountedStep(steps: readonly StepView[], chosen: StepView): StepView | undefined {
  return [chosen, ...steps.toReversed()].find(({ status, records }) => status === 'done' && records?.account);
}

/** What the steps on records keep and lose. */
export function ReadLosses({ overview: { steps }, step }: ViewProps): ReactElement {
  const [wanted, setWanted] = useState('sample');
  const answer = useReport({ kind: 'readLosses' });
  const titles = useMemo(() => new Map(steps.map(({ id, title }) => [id, title])), [steps]);
  const accounted = accountedStep(steps, step);
  const tables: { value: string; title: string; request: ReportRequest }[] = [
    { value: 'sample', title: 'By sample', request: { kind: 'readsAcross', by: 'sample' } },
    { value: 'file', title: 'By file', request: { kind: 'readsAcross', by: 'file' } },
    { value: 'reason', title: 'By reason', request: { kind: 'readLosses' } },
  ];
  if (accounted) {
    const request = { kind: 'ofStep', step: accounted.id, name: 'reads' } as const;
    tables.push({ value: 'step', title: `${accounted.title} in full`, request });
  }
  const table = tables.find(({ value }) => value === wanted) ?? tables[0];
  return (
    <>
      <ReportFigure<Bar>
        title="Reads kept and lost"
        description="At each step, reads in = kept + lost. Shares are of the reads that the step was given."
        answer={answer}
        draw={draw}
        empty="No step has read the records yet."
        legend={LEGEND}
        onPick={({ id }) => chooseStep(id)}
      />
      <Segments label="Table of reads" value={table.value} choices={tables} onChange={setWanted} />
      <ReportTable request={table.request} titles={titles} />
    </>
  );
}
