import { type ReactElement, type ReactNode, useCallback, useState } from 'react';
import { countOf } from '../../workers/shared.ts';
import { NumberField } from '../components/fields.tsx';
import { colorScale, SERIES } from '../components/plot/series.ts';
import { type DrawPoints, pointsOf, ReportFigure } from '../components/report/ReportFigure.tsx';
import { useReport } from '../state/use-report.ts';
import { CutoffChooser } from './CutoffChooser.tsx';
import { answerFor, METHODS, type Method } from './clustering-methods.ts';

const LEGEND = [
  { label: 'Pairs in the same cluster', color: SERIES[0] },
  { label: 'Pairs in different clusters', color: SERIES[1] },
];

interface Bin {
  readonly parameter: number;
  readonly cluster: 'same' | 'different';
  readonly identity: number;
  readonly pairs: number;
}

const sideOf = ({ cluster }: Bin): string => LEGEND[Number(cluster === 'different')].label;
const title = (bin: Bin): string => `${sideOf(bin)}\n${countOf(bin.pairs, 'pair')} near ${bin.identity}% identity`;

interface IdentityFigureProps {
  /** The id of the step whose table is clustered. */
  readonly source: string;
  readonly method: Method;
  /** The recipe's own value, which is marked. */
  readonly inUse: number | undefined;
  readonly note: string;
  readonly onApply: (value: number) => void;
  /** Before its own controls. */
  readonly children?: ReactNode;
}

/** Pairwise identity within and between clusters, across thresholds or values of d. */
export function IdentityFigure({ source, method, inUse, note, onApply, children }: IdentityFigureProps): ReactElement {
  const [leastPercent, setLeastPercent] = useState(80);
  const [mostVariants, setMostVariants] = useState(300);
  const { label } = METHODS[method];
  const options = { method, minIdentity: leastPercent / 100, mostVariants };
  const answer = answerFor(method, useReport({ kind: 'identity', step: source, ...options }));
  const draw = useCallback<DrawPoints<Bin>>(
    (Plot, points) => {
      const place = { x: 'parameter', y: 'identity' };
      const side = (cluster: Bin['cluster']): Bin[] => points.filter((bin) => bin.cluster === cluster);
      const dots = { ...place, r: 'pairs', fill: sideOf, fillOpacity: 0.6 };
      const marked = points.some((bin) => bin.parameter === inUse) ? [inUse] : [];
      return {
        height: 400,
        marginLeft: 56,
        marginBottom: 38,
        x: { type: 'point', label, tickFormat: String },
        y: { label: 'Pairwise identity (%)', grid: true, inset: 8 },
        r: { range: [1.5, 9] },
        color: colorScale(LEGEND),
        marks: [
          Plot.ruleX(marked, { stroke: 'var(--accent-soft)', strokeWidth: 44 }),
          Plot.dot(side('same'), { ...dots, dx: -8 }),
          Plot.dot(side('different'), { ...dots, dx: 8 }),
          Plot.tip(points, Plot.pointer({ ...place, title })),
        ],
      };
    },
    [label, inUse],
  );
  const values = [...new Set(pointsOf<Bin>(answer).map((bin) => bin.parameter))];
  return (
    <ReportFigure
      title="Identity within and between clusters"
      description={`${answer.report?.description ?? ''} ${note}`}
      answer={answer}
      draw={draw}
      empty="No two variants are this alike. Lower the least identity."
      legend={LEGEND}
      onPick={(bin) => onApply(bin.parameter)}
      controls={
        <>
          {children}
          <NumberField label="Least identity (%)" value={leastPercent} min={0} max={100} onChange={setLeastPercent} />
          <NumberField
            label="Most variants"
            value={mostVariants}
            min={2}
            max={5000}
            isWhole
            onChange={setMostVariants}
          />
        </>
      }
    >
      <CutoffChooser label={label} points={values} describe={String} onApply={onApply} />
    </ReportFigure>
  );
}
