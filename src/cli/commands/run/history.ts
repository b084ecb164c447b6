import type { StepCounts } from '../../../engine/analysis/history.ts';
import { csvLine } from '../../../engine/formats/csv.ts';
import type { Settings } from '../../../engine/steps/step.ts';

export interface HistoryRow {
  readonly id: string;
  readonly use?: string;
  readonly settings?: Settings;
  /** Records have no count of variants. */
  readonly summary?: StepCounts['summary'];
}

const COLUMNS = ['step', 'use', 'parameters', 'asv_count', 'read_count', 'sample_count', 'sample_replicate_count'];

/** What each step leaves, in the columns of vtamR's GetStat. */
export function historyCsv(rows: readonly HistoryRow[]): string {
  const lines = rows.map(({ id, use, settings = {}, summary }) => {
    const parameters = Object.entries(settings).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${value}`,
    );
    const counts = [summary?.variants, summary?.reads, summary?.samples, summary?.sampleReplicates];
    return csvLine([id, use, parameters.join(' '), ...counts]);
  });
  return csvLine(COLUMNS) + lines.join('');
}
