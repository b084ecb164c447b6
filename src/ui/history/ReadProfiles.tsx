import type { ReactElement } from 'react';
import { formatCount } from '../../workers/shared.ts';
import { SelectField } from '../components/fields.tsx';
import { shortCount } from '../components/plot/marks.ts';
import { SERIES } from '../components/plot/series.ts';
import { type DrawPoints, pointsOf, ReportFigure } from '../components/report/ReportFigure.tsx';
import { chooseStep } from '../state/selection.ts';
import { type ReportAnswer, useReport } from '../state/use-report.ts';
import type { ViewProps } from '../views.ts';

interface OfMate {
  readonly mate: 1 | 2;
}

interface Position extends OfMate {
  readonly position: number;
  readonly mean: number;
  readonly median: number;
  readonly p10: number;
  readonly p90: number;
}

interface LengthBar extends OfMate {
  readonly length: number;
  readonly width: number;
  readonly reads: number;
}

const colorOf = ({ mate }: OfMate): string => SERIES[mate - 1];
const MATES = [
  { label: 'First mates', color: SERIES[0] },
  { label: 'Second mates', color: SERIES[1] },
];

const drawQualities: DrawPoints<Position> = (Plot, points) => {
  const along = { x: 'position', z: 'mate' };
  const title = ({ position, mean, median }: Position): string =>
    `Position ${position}\nMean ${mean}, median ${median}`;
  return {
    x: { label: 'Position in the read', labelAnchor: 'center', labelArrow: false },
    y: {
      label: 'Phred score',
      labelArrow: false,
      grid: true,
      domain: [0, Math.max(42, ...points.map(({ p90 }) => p90))],
    },
    marginBottom: 36,
    marks: [
      Plot.areaY(points, { ...along, y1: 'p10', y2: 'p90', fill: colorOf, fillOpacity: 0.16 }),
      Plot.line(points, { ...along, y: 'mean', stroke: colorOf, strokeWidth: 1.5 }),
      Plot.tip(points, Plot.pointer({ ...along, y: 'mean', title })),
    ],
  };
};

const drawLengths: DrawPoints<LengthBar> = (Plot, bars) => {
  const sides = bars.some(({ mate }) => mate === 2) ? 2 : 1;
  const x1 = ({ length, width, mate }: LengthBar): number => length - 0.5 + ((mate - 1) * width) / sides;
  const x2 = (bar: LengthBar): number => x1(bar) + bar.width / sides;
  const title = ({ length, width, reads }: LengthBar): string =>
    `${length}${width > 1 ? ` to ${length + width - 1}` : ''} nt: ${formatCount(reads)} reads`;
  const domain = [Math.max(0, Math.min(...bars.map(x1)) - 5), Math.max(...bars.map(x2)) + 5];
  return {
    x: { label: 'Length (nt)', labelAnchor: 'center', labelArrow: false, domain, tickFormat: 'd' },
    y: { label: 'Reads', labelArrow: false, grid: true, tickFormat: shortCount },
    marginLeft: 48,
    marginBottom: 36,
    marks: [
      Plot.rectY(bars, { x1, x2, y1: 0, y2: 'reads', fill: colorOf, stroke: colorOf, strokeWidth: 0.5 }),
      Plot.tip(bars, Plot.pointerX({ x: 'length', y: 'reads', title })),
    ],
  };
};

function legendOf(answer: ReportAnswer): typeof MATES {
  return pointsOf<OfMate>(answer).some(({ mate }) => mate === 2) ? MATES : [];
}

/** Of the chosen step's records or, at a table, of the last records before it. */
export function ReadProfiles({ overview: { steps }, step: chosen }: ViewProps): ReactElement {
  const offered = steps.filter(({ records }) => records);
  const { id, title, records } =
    offered.findLast((other) => steps.indexOf(other) <= steps.indexOf(chosen)) ?? offered[0];
  const qualities = useReport({ kind: 'readQualities', step: id });
  const lengths = useReport({ kind: 'readLengths', step: id });
  const lacksMates = records?.hasMates && legendOf(lengths).length === 0;
  return (
    <>
      <div className="row wrapping">
        <SelectField
          label="Reads after"
          value={id}
          choices={offered.map((other) => ({ value: other.id, title: other.title }))}
          onChange={chooseStep}
        />
        {lacksMates && <p className="hint">First mates only: no step has read the second ones.</p>}
      </div>
      <ReportFigure
        title={`Quality by position after ${title}`}
        description={`The line is the mean, and the band holds the middle 80% of scores. Estimated from ${formatCount(records?.sampled ?? 0)} of ${formatCount(records?.records ?? 0)} records, taken from all along each file; up to position 1,000.`}
        answer={qualities}
        draw={drawQualities}
        empty="These records have no qualities."
        legend={legendOf(qualities)}
      />
      <ReportFigure
        title={`Length after ${title}`}
        description="All reads are counted."
        answer={lengths}
        draw={drawLengths}
        empty="No reads are left."
        legend={legendOf(lengths)}
      />
    </>
  );
}
