import { UserError } from '../../engine/errors.ts';
import type { Records } from '../../engine/model/records.ts';
import type { Report } from '../../engine/model/report.ts';
import { summarizeRecords, summaryReports } from '../../engine/records/summary.ts';
import type { Context } from '../../engine/tasks/context.ts';
import { type Analysis, stageOf } from '../project/analysis.ts';
import { firstPoints, type Plotted } from './plotted.ts';

const MOST_BARS = 40;
/** The column by which each plot ranks its bars. */
const RANKED_BY = { samples: 'reads', attributes: 'records', counts: 'n' } as const;

export interface SummaryPart {
  readonly step: string;
  readonly name: keyof typeof RANKED_BY;
}

/** All parts come from one pass. */
const summaries = new WeakMap<Records, readonly Report[]>();

/** What obisummary says of a step's data. The points are its largest rows. */
async function recordSummary(analysis: Analysis, { step, name }: SummaryPart, context: Context): Promise<Plotted> {
  const records = analysis.records.get(step)?.records ?? analysis.input.runner.recordsOf(stageOf(analysis, step).table);
  const reports = summaries.get(records) ?? summaryReports(await summarizeRecords(records, context));
  summaries.set(records, reports);
  const report = reports.find((candidate) => candidate.name === name);
  if (!report) throw new UserError(`The summary has no ${name}.`);
  const rank = RANKED_BY[name];
  const points = firstPoints(report, report.rowCount).sort((a, b) => Number(b[rank]) - Number(a[rank]));
  return { ...report, points: points.slice(0, MOST_BARS) };
}

export const recordReports = { recordSummary };
