import { Download } from 'lucide-react';
import { type ReactElement, useCallback, useState } from 'react';
import type { StepView } from '../../workers/project/overview.ts';
import { formatCount } from '../../workers/shared.ts';
import { Button } from '../components/Button.tsx';
import { CheckField } from '../components/fields.tsx';
import { type Draw, Figure } from '../components/plot/Figure.tsx';
import { countScale, shortCount, stepAxis } from '../components/plot/marks.ts';
import { SERIES } from '../components/plot/series.ts';
import { Segments } from '../components/Segments.tsx';
import { chooseStep } from '../state/selection.ts';
import { downloadReport } from '../state/use-report.ts';
import { showView } from '../state/view.ts';
import type { ViewProps } from '../views.ts';
import { StatisticsTable } from './StatisticsTable.tsx';

const MEASURES = [
  { value: 'variants', title: 'Variants' },
  { value: 'reads', title: 'Reads' },
  { value: 'samples', title: 'Samples' },
  { value: 'sampleReplicates', title: 'Replicates' },
] as const;

type Measure = (typeof MEASURES)[number]['value'];

function measureOf({ stage, records }: StepView, measure: Measure): number | undefined {
  return measure === 'variants' ? stage?.variants : (stage ?? records)?.[measure];
}

function downloadStatistics(): void {
  void downloadReport({ kind: 'statistics' }, 'statistics');
}

/** vtamR's GetStat. */
export function AfterEachStep({ overview: { steps, firstTable }, step }: ViewProps): ReactElement {
  const [measure, setMeasure] = useState<Measure>(steps[0].stage ? 'variants' : 'reads');
  const [wantsLog, setLog] = useState<boolean>();
  const values = steps.flatMap((other) => measureOf(other, measure) ?? []);
  const most = Math.max(...values);
  const isLog = wantsLog ?? most > 50 * Math.min(...values);
  const label = MEASURES.find(({ value }) => value === measure)?.title;
  const draw = useCallback<Draw>(
    (Plot, width) => {
      const done = steps.filter((other) => other.status === 'done' && measureOf(other, measure) !== undefined);
      const y = (point: StepView): number => measureOf(point, measure) ?? 0;
      const { x, marginBottom } = stepAxis(done.map(({ title }) => title));
      const inset = Math.max(((0.8 * (width - 76)) / (done.length + 0.2) - 56) / 2, 0);
      const fillOpacity = ({ id }: StepView): number => (id === step.id ? 1 : 0.55);
      const title = (point: StepView): string => `${point.title}: ${formatCount(y(point))}`;
      return {
        height: 170 + marginBottom,
        marginBottom,
        marginTop: 34,
        marginLeft: 56,
        x: { ...x, type: 'band', padding: 0.2 },
        y: { label, grid: true, ticks: 4, tickFormat: shortCount, ...(isLog && countScale(most)) },
        marks: [
          Plot.barY(done, { x: 'title', y, fill: SERIES[0], fillOpacity, insetLeft: inset, insetRight: inset }),
          width / done.length > 34
            ? Plot.text(done, { x: 'title', y, text: (point) => shortCount(y(point)), dy: -8 })
            : null,
          Plot.tip(done, Plot.pointerX({ x: 'title', y, title })),
        ],
      };
    },
    [steps, step.id, measure, label, isLog, most],
  );
  return (
    <>
      <Figure<StepView>
        title={`${label} after each step`}
        fileName={`${label?.toLowerCase()}-by-step`}
        draw={draw}
        csv={downloadStatistics}
        onPick={({ id }) => chooseStep(id)}
        controls={
          <>
            <Segments
              label="Measure"
              value={measure}
              choices={firstTable.hasReplicates ? MEASURES : MEASURES.slice(0, -1)}
              onChange={setMeasure}
            />
            <CheckField label="Log scale" checked={isLog} onChange={setLog} />
          </>
        }
      />
      <StatisticsTable steps={steps} chosen={step} />
      <div className="row wrapping">
        <Button icon={Download} onClick={downloadStatistics}>
          This table
        </Button>
        <Button icon={Download} onClick={() => downloadReport({ kind: 'removed' }, 'removed')}>
          All that was removed, and why
        </Button>
        {!steps.some(({ score }) => score) && (
          <Button look="quiet" onClick={() => showView('samples', 'sheet')}>
            Mark controls to score each step
          </Button>
        )}
      </div>
    </>
  );
}
