import {
  lengthReport,
  qualityReport,
  type ReadStep,
  readLossReport,
  readsAcrossSteps,
  readTotals,
} from '../../engine/analysis/read-history.ts';
import { UserError } from '../../engine/errors.ts';
import type { RecordTally } from '../../engine/model/record-tally.ts';
import type { Report } from '../../engine/model/report.ts';
import type { Analysis } from '../project/analysis.ts';
import { firstPoints, type Plotted, type Point, plotted } from './plotted.ts';

const MOST_BARS = 400;
const MOST_POSITIONS = 2000;

interface OfStep {
  readonly step: string;
}

function readSteps({ records, results }: Analysis): ReadStep[] {
  const isOff = (id: string): boolean => results.some((result) => result.id === id && result.off);
  return [...records].flatMap(([id, { tally, account }]) => (isOff(id) ? [] : { id, tally, account }));
}

function tallyOf({ records }: Analysis, step: string): RecordTally {
  const stage = records.get(step);
  if (!stage) throw new UserError('This step gives no records.');
  return stage.tally;
}

/** A waterfall: each bar lies between `low` and `high`, and a loss hangs from where the bar before it ended. */
function readLosses(analysis: Analysis): Plotted {
  const steps = readSteps(analysis);
  const points: Point[] = [];
  for (const { id, account } of steps) {
    const step = analysis.titles.get(id);
    const totals = account ? readTotals(account) : [];
    let level = 0;
    for (const { fate, reason, reads } of totals) {
      const before = fate === 'kept' ? 0 : level;
      level = fate === 'lost' ? level - reads : before + reads;
      if (fate === 'in' && points.at(-1)?.high === reads) continue;
      const [low, high] = [Math.min(before, level), Math.max(before, level)];
      points.push({ id, step, fate, reason, reads, share: reads / (totals[0].reads || 1), low, high });
    }
  }
  return { ...readLossReport(steps), points };
}

/** Each bar is `width` lengths wide. */
function readLengths(analysis: Analysis, { step }: OfStep): Plotted {
  const report = lengthReport(tallyOf(analysis, step));
  const all = firstPoints(report, report.rowCount);
  const lengths = all.map(({ length }) => Number(length)).sort((a, b) => a - b);
  const width = Math.ceil(((lengths.at(-1) ?? 0) - (lengths[0] ?? 0) + 1) / MOST_BARS);
  const bars = new Map<string, Point>();
  for (const { mate, length, read_count: reads } of all) {
    const from = Math.floor(Number(length) / width) * width;
    const key = `${mate} ${from}`;
    bars.set(key, { mate, length: from, width, reads: Number(bars.get(key)?.reads ?? 0) + Number(reads) });
  }
  return { ...report, points: [...bars.values()] };
}

export const readReports = {
  readLosses,
  readLengths,
  readsAcross: (analysis: Analysis, { by }: { readonly by: 'file' | 'sample' }): Report =>
    readsAcrossSteps(readSteps(analysis), by),
  readQualities: (analysis: Analysis, { step }: OfStep): Plotted =>
    plotted(qualityReport(tallyOf(analysis, step)), MOST_POSITIONS),
};
