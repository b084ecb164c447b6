import { knownOccurrencesReport, missingOccurrencesReport } from '../../engine/analysis/control-reports.ts';
import { judgeOccurrences } from '../../engine/analysis/controls.ts';
import { expectedShares, type PcrErrorSearch, pcrErrorRatios } from '../../engine/analysis/mock-cutoffs.ts';
import { type CutoffSearch, scoreCutoffPairs } from '../../engine/analysis/noise-cutoffs.ts';
import { UserError } from '../../engine/errors.ts';
import type { Report } from '../../engine/model/report.ts';
import type { Context } from '../../engine/tasks/context.ts';
import { type Analysis, stageOf } from '../project/analysis.ts';
import { type Plotted, plotted } from './plotted.ts';
import { ownCutoffs } from './variant-cutoffs.ts';

const MOST_DOTS = 500;
const MOST_PAIRS = 2500;

export interface AtStep {
  readonly step: string;
}

export const controlReports = {
  known(analysis: Analysis, { step }: AtStep): Report {
    const { table } = stageOf(analysis, step);
    return knownOccurrencesReport(table, judgeOccurrences(table, analysis.side));
  },
  missing(analysis: Analysis, { step }: AtStep): Report {
    const { table } = stageOf(analysis, step);
    return missingOccurrencesReport(table, judgeOccurrences(table, analysis.side), analysis.side);
  },
  async pcrErrors(analysis: Analysis, search: AtStep & PcrErrorSearch, context: Context): Promise<Plotted> {
    const { table } = stageOf(analysis, search.step);
    return plotted(await pcrErrorRatios(table, analysis.side, search, context), MOST_DOTS);
  },
  expectedShares: (analysis: Analysis, { step }: AtStep): Plotted =>
    plotted(expectedShares(stageOf(analysis, step).table, analysis.side), MOST_DOTS),
  async cutoffPairs(analysis: Analysis, search: AtStep & CutoffSearch, { task }: Context): Promise<Plotted> {
    const report = await scoreCutoffPairs(stageOf(analysis, search.step).table, analysis.side, search, task);
    if (report.rowCount > MOST_PAIRS) throw new UserError('These are too many pairs to show. Choose larger steps.');
    return plotted(report, MOST_PAIRS);
  },
  ownCutoffs,
};
