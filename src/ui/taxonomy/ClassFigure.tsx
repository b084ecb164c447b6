import { type ReactElement, type ReactNode, useCallback } from 'react';
import type { ReportRequest } from '../../workers/queries/reports.ts';
import { countOf } from '../../workers/shared.ts';
import { colorScale, SERIES } from '../components/plot/series.ts';
import { type DrawPoints, pointsOf, ReportFigure } from '../components/report/ReportFigure.tsx';
import { CutoffChooser } from '../controls/CutoffChooser.tsx';
import { answerFor } from '../controls/clustering-methods.ts';
import { useReport } from '../state/use-report.ts';

const LEGEND = [
  { label: 'closed', color: SERIES[0] },
  { label: 'open', color: SERIES[2] },
  { label: 'hybrid', color: SERIES[1] },
];

interface Row {
  readonly classification?: string;
  readonly number_of_clusters: number;
  readonly taxlevel: string;
  readonly clustering_parameter: number;
}

/** One setting at one rank. */
interface Tally {
  readonly value: number;
  readonly rank: string;
  /** In the order of the legend. */
  readonly counts: readonly number[];
  readonly unnamed: number;
}

function talliesOf(rows: readonly Row[], rank: string): Tally[] {
  const atRank = rows.filter(({ taxlevel }) => taxlevel === rank);
  return [...new Set(atRank.map((row) => row.clustering_parameter))].map((value) => {
    const count = (kind?: string): number =>
      atRank.find((row) => row.clustering_parameter === value && row.classification === kind)?.number_of_clusters ?? 0;
    return { value, rank, counts: LEGEND.map(({ label }) => count(label)), unnamed: count(undefined) };
  });
}

const countsOf = ({ counts }: Tally): string =>
  LEGEND.map(({ label }, kind) => countOf(counts[kind], label, label)).join(', ');
const describe = (tally: Tally): string => `${tally.value}: ${countsOf(tally)}`;
const title = (tally: Tally): string =>
  `${describe(tally)}\n${countOf(tally.unnamed, 'cluster')} with no ${tally.rank}`;

interface ClassFigureProps {
  readonly request: ReportRequest & { readonly kind: 'clusterClasses' };
  readonly rank: string;
  /** Of the settings' axis. */
  readonly label: string;
  /** The recipe's own value, which is marked. */
  readonly inUse: number | undefined;
  readonly note: string;
  readonly controls: ReactNode;
  readonly onApply: (value: number) => void;
}

export function ClassFigure({ request, rank, label, inUse, note, controls, onApply }: ClassFigureProps): ReactElement {
  const answer = answerFor(request.method, useReport(request));
  const draw = useCallback<DrawPoints<Row>>(
    (Plot, rows) => {
      const tallies = talliesOf(rows, rank);
      const most = Math.max(1, ...tallies.flatMap(({ counts }) => counts));
      const marked = tallies.filter(({ value }) => value === inUse);
      const lines = LEGEND.map(({ color }, kind) =>
        Plot.line(tallies, {
          x: 'value',
          y: ({ counts }: Tally) => counts[kind],
          stroke: color,
          strokeWidth: 2,
          marker: 'circle',
        }),
      );
      return {
        height: 280,
        marginLeft: 56,
        marginTop: 28,
        marginBottom: 38,
        x: { type: 'point', label, tickFormat: String },
        y: {
          label: `Clusters, by ${rank}`,
          grid: true,
          domain: [0, most],
          nice: true,
          interval: most < 10 ? 1 : undefined,
        },
        color: colorScale(LEGEND),
        marks: [
          Plot.ruleX(marked, { x: 'value', stroke: 'var(--accent-soft)', strokeWidth: 28 }),
          ...lines,
          Plot.tip(tallies, Plot.pointerX({ x: 'value', y: ({ counts }: Tally) => counts[0], title, maxRadius: 200 })),
        ],
      };
    },
    [rank, label, inUse],
  );
  const tallies = talliesOf(pointsOf<Row>(answer), rank);
  const excess = ({ counts: [closed, open, hybrid] }: Tally): number => open + hybrid - closed;
  const isBlank = tallies.every(({ counts }) => counts.every((count) => count === 0));
  // The plot's pointer is on tallies, not on the report's rows.
  const pick = (picked: unknown): void => onApply((picked as Tally).value);
  return (
    <ReportFigure
      title="Closed, open and hybrid clusters"
      description={`${answer.report?.description ?? ''} A good setting has many closed clusters and few others. ${note}`}
      answer={answer}
      draw={draw}
      empty="This table has no variants."
      legend={LEGEND}
      onPick={pick}
      controls={controls}
    >
      {isBlank && <p>No variant has a name at this rank. Choose a higher one.</p>}
      <CutoffChooser
        label={label}
        points={tallies.toSorted((a, b) => excess(a) - excess(b))}
        describe={describe}
        onApply={({ value }) => onApply(value)}
      />
    </ReportFigure>
  );
}
