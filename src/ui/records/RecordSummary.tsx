import { type ReactElement, useState } from 'react';
import { formatCount } from '../../workers/shared.ts';
import { type Fact, Facts } from '../components/Facts.tsx';
import { marginFor, shortCount, shortLabel } from '../components/plot/marks.ts';
import { SERIES } from '../components/plot/series.ts';
import { type DrawPoints, pointsOf, ReportFigure } from '../components/report/ReportFigure.tsx';
import { ReportRows } from '../components/report/ReportTable.tsx';
import { Segments } from '../components/Segments.tsx';
import { type ReportAnswer, useReport } from '../state/use-report.ts';
import type { ViewProps } from '../views.ts';

type Row = Readonly<Record<string, string | number>>;

/** A bar for each row, named by one column and as long as another. */
function bars(nameColumn: string, valueColumn: string): DrawPoints<Row> {
  return (Plot, rows) => {
    const names = rows.map((row) => String(row[nameColumn]));
    const along = { y: (_: Row, place: number): number => place, x: valueColumn };
    return {
      height: 34 + 20 * rows.length,
      marginTop: 4,
      marginLeft: marginFor(names) + 6,
      marginRight: 64,
      x: { label: null, grid: true, zero: true, ticks: 4, tickFormat: shortCount },
      y: { type: 'band', label: null, tickSize: 0, padding: 0.25, tickFormat: (place) => shortLabel(names[place]) },
      marks: [
        Plot.barX(rows, { ...along, fill: SERIES[0] }),
        Plot.text(rows, { ...along, text: (row) => formatCount(row[valueColumn]), textAnchor: 'start', dx: 6 }),
      ],
    };
  };
}

const CHARTS = {
  reads: { title: 'Reads', by: 'sample', draw: bars('sample', 'reads') },
  variants: { title: 'Records', by: 'sample', draw: bars('sample', 'variants') },
  singletons: { title: 'Singletons', by: 'sample', draw: bars('sample', 'singletons') },
  attributes: { title: 'Attributes', by: 'attribute', draw: bars('attribute', 'records') },
};
type Chart = keyof typeof CHARTS;
const CHOICES = Object.entries(CHARTS).map(([value, { title }]) => ({ value: value as Chart, title }));
const COUNT_LABELS = ['Records', 'Reads', 'Bases'];

function countFacts({ report }: ReportAnswer): Fact[] {
  return report?.firstRows.map(([, count], row): Fact => [COUNT_LABELS[row], formatCount(Number(count))]) ?? [];
}

/** What obisummary says of the chosen step's data. */
export function RecordSummary({ step: { id: step, title } }: ViewProps): ReactElement {
  const [chart, setChart] = useState<Chart>('reads');
  const counts = useReport({ kind: 'recordSummary', step, name: 'counts' });
  const samples = useReport({ kind: 'recordSummary', step, name: 'samples' });
  const attributes = useReport({ kind: 'recordSummary', step, name: 'attributes' });
  const { by, draw, title: measure } = CHARTS[chart];
  const answer = by === 'sample' ? samples : attributes;
  const [shown, all] = [pointsOf(answer).length, answer.report?.rowCount ?? 0];
  const meaning = by === 'sample' ? 'Samples with more reads come first.' : 'The records that have each attribute.';
  return (
    <>
      <div className="row wrapping">
        <Segments label="What to count" value={chart} choices={CHOICES} onChange={setChart} />
        <span className="grow" />
        <Facts look="figures" facts={countFacts(counts)} />
      </div>
      <ReportFigure
        title={`${measure}${by === 'sample' ? ' by sample' : ''} after ${title}`}
        description={`${meaning}${shown < all ? ` The first ${shown} of ${formatCount(all)} are drawn.` : ''}`}
        answer={answer}
        draw={draw}
        empty={`These records have no ${by}s.`}
      />
      {answer.report && all > 0 && <ReportRows report={answer.report} fileName={`${step}-${answer.report.name}`} />}
    </>
  );
}
