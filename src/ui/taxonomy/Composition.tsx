import '../network/palette.css';
import { type ReactElement, useMemo } from 'react';
import { create } from 'zustand';
import type { Slab } from '../../workers/reports/taxa.ts';
import type { Choice, Measure } from '../../workers/shared.ts';
import { pointsOf, ReportFigure } from '../components/report/ReportFigure.tsx';
import { ReportRows } from '../components/report/ReportTable.tsx';
import { Segments } from '../components/Segments.tsx';
import { useChosenNames } from '../state/names.ts';
import { chooseSample, chooseVariant, useSelection } from '../state/selection.ts';
import { useReport } from '../state/use-report.ts';
import type { ViewProps } from '../views.ts';
import { drawBars, legendOf } from './bars.ts';
import { NamesChooser, RankChooser } from './NamesControls.tsx';

const MEASURES: readonly Choice<Measure>[] = [
  { value: 'share', title: 'Share of reads' },
  { value: 'reads', title: 'Reads' },
  { value: 'variants', title: 'Variants' },
];

const useMeasure = create<{ readonly measure: Measure }>(() => ({ measure: 'share' }));

function choose({ variant, sample }: Slab): void {
  if (variant === undefined) chooseSample(sample);
  else chooseVariant(variant, sample);
}

export function Composition({ step, stage }: ViewProps): ReactElement {
  const { names = 0, rank = 0, label } = useChosenNames(stage.names) ?? {};
  const { measure } = useMeasure();
  const answer = useReport({ kind: 'composition', step: step.id, names, rank, measure });
  const chosen = useSelection((state) => state.selection.sample);
  const slabs = pointsOf<Slab>(answer);
  const { report } = answer;
  // From the report, which may still be the one before the latest choice.
  const draw = useMemo(() => {
    const shown = MEASURES.find(({ value }) => report?.name.endsWith(`-${value}-by-sample`)) ?? MEASURES[0];
    return drawBars(report?.columns.slice(1, -1) ?? [], shown, chosen);
  }, [report, chosen]);
  return (
    <>
      <ReportFigure
        title="Composition"
        description={`After ${step.title}. Names: ${label}. A click chooses the sample, and the taxon's most abundant variant.`}
        answer={answer}
        draw={draw}
        empty="No reads are left."
        legend={useMemo(() => legendOf(slabs), [slabs])}
        onPick={choose}
        controls={
          <>
            <NamesChooser all={stage.names} />
            <RankChooser all={stage.names} />
            <Segments
              label="Measure"
              value={measure}
              choices={MEASURES}
              onChange={(next) => useMeasure.setState({ measure: next })}
            />
          </>
        }
      />
      {report && <ReportRows report={report} />}
    </>
  );
}
