import { type VariantCutoffOptions, variantCutoffs } from '../../engine/analysis/noise-cutoffs.ts';
import { csvLine } from '../../engine/formats/csv.ts';
import { readVariantCutoffs } from '../../engine/import/sheets/variant-cutoffs.ts';
import { sideFile } from '../../engine/import/side-inputs.ts';
import type { Report } from '../../engine/model/report.ts';
import { inOrderOfAppearance } from '../../engine/model/row-groups.ts';
import type { VariantCutoff } from '../../engine/model/sheets.ts';
import { readsByVariant } from '../../engine/model/table.ts';
import type { Context } from '../../engine/tasks/context.ts';
import { ignoreUserError } from '../files/dropped-files.ts';
import { type Analysis, stageOf } from '../project/analysis.ts';
import type { Plotted } from './plotted.ts';

const MOST_DOTS = 500;

export interface OwnCutoffs extends VariantCutoffOptions {
  readonly step: string;
  /** The table of cutoffs that is in use. */
  readonly file?: string;
}

const keyOf = ({ id, replicate }: Omit<VariantCutoff, 'cutoff'>): string => JSON.stringify([id, replicate]);

function cutoffsIn({ rowCount, row }: Report): VariantCutoff[] {
  return Array.from({ length: rowCount }, (_, index) => {
    const cells = row(index);
    const replicate = cells.length > 2 ? String(cells[1]) : undefined;
    return { id: String(cells[0]), replicate, cutoff: Number(cells.at(-1)) };
  });
}

async function cutoffsInUse({ side }: Analysis, options: OwnCutoffs, { task }: Context): Promise<VariantCutoff[]> {
  const { file, byReplicate = false } = options;
  if (file === undefined || !side.files.has(file)) return [];
  const cutoffs = (await readVariantCutoffs(sideFile(side, file), task).catch(ignoreUserError)) ?? [];
  return cutoffs.filter(({ replicate }) => (replicate !== undefined) === byReplicate);
}

/** The points are the variants with the most reads. */
export async function ownCutoffs(analysis: Analysis, options: OwnCutoffs, context: Context): Promise<Plotted> {
  const { table } = stageOf(analysis, options.step);
  const report = variantCutoffs(table, analysis.side, options);
  const inUse = new Map((await cutoffsInUse(analysis, options, context)).map((row) => [keyOf(row), row.cutoff]));
  const { ids } = table.variants;
  const totals = readsByVariant(table);
  const readsById = new Map(Array.from(inOrderOfAppearance(table.variant, ids.count), (v) => [ids.get(v), totals[v]]));
  const points = cutoffsIn(report).map((row) => ({
    ...row,
    reads: readsById.get(row.id) ?? 0,
    inUse: inUse.get(keyOf(row)),
  }));
  return { ...report, points: points.sort((a, b) => b.reads - a.reads).slice(0, MOST_DOTS) };
}

/** The table in use as CSV, with the cutoff of one variant added, or else of all. */
export async function tableWithCutoffs(
  analysis: Analysis,
  options: OwnCutoffs,
  only: Omit<VariantCutoff, 'cutoff'> | undefined,
  context: Context,
): Promise<string> {
  const report = variantCutoffs(stageOf(analysis, options.step).table, analysis.side, options);
  const added = cutoffsIn(report).filter((row) => !only || keyOf(row) === keyOf(only));
  const all = new Map([...(await cutoffsInUse(analysis, options, context)), ...added].map((row) => [keyOf(row), row]));
  const rows = [...all.values()].map(({ id, replicate, cutoff }) =>
    options.byReplicate ? [id, replicate, cutoff] : [id, cutoff],
  );
  return [report.columns, ...rows].map(csvLine).join('');
}
