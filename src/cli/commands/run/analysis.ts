import { readTotals } from '../../../engine/analysis/read-history.ts';
import { UserError } from '../../../engine/errors.ts';
import { writeBiom } from '../../../engine/formats/biom.ts';
import { type ByteStream, sourceOf } from '../../../engine/formats/byte-source.ts';
import { writeVariantsFasta } from '../../../engine/formats/fasta.ts';
import { writeLongTable } from '../../../engine/formats/long-table.ts';
import { nameFiles } from '../../../engine/formats/name-files.ts';
import { writeReport } from '../../../engine/formats/report-csv.ts';
import { importFiles } from '../../../engine/import/import-files.ts';
import type { Note } from '../../../engine/model/dataset.ts';
import { summarizeRecords } from '../../../engine/model/record-tally.ts';
import { summarizeTable } from '../../../engine/model/table.ts';
import { withSavedEdits } from '../../../engine/project/edits.ts';
import { readStepsOf } from '../../../engine/recipe/fitting-recipe.ts';
import { INPUT_ID } from '../../../engine/recipe/recipe.ts';
import { type RecordCounts, Runner } from '../../../engine/recipe/runner.ts';
import type { StepOutput } from '../../../engine/steps/step.ts';
import type { Context } from '../../../engine/tasks/context.ts';
import { countOf, formatCount } from '../../../engine/wording.ts';
import { printError } from '../../io/terminal.ts';
import { type HistoryRow, historyCsv } from './history.ts';
import type { Inputs } from './inputs.ts';
import { mendsText, messageOf } from './mends.ts';

/** By file name. */
export type ResultFiles = Map<string, (context: Context) => ByteStream>;

export interface Analysed {
  readonly files: ResultFiles;
  readonly runner: Runner;
  /** By step id. */
  readonly outputs: ReadonlyMap<string, StepOutput>;
}

function countsLine({ tally, account }: RecordCounts): string {
  const { records, reads } = summarizeRecords(tally);
  const losses = readTotals(account ?? []).filter(({ fate }) => fate === 'lost');
  const lost = losses.map((loss) => `${formatCount(loss.reads)} ${loss.reason}`).join(', ');
  return `${countOf(records, 'record')}, ${countOf(reads, 'read')}${lost && `. Lost: ${lost}`}`;
}

function printNotes(subject: string, notes: readonly Note[] = []): void {
  for (const { level, text, mends } of notes)
    printError(`${level === 'warning' ? 'Warning' : 'Note'} (${subject}): ${text}${mendsText(mends)}\n`);
}

/** Imports the files and runs the recipe, telling standard error what happens. */
export async function analyse({ recipe, sources, sideFiles, edits }: Inputs, context: Context): Promise<Analysed> {
  const imported = await importFiles(sources, context, {
    sideFiles,
    corrections: recipe.files,
    readSteps: readStepsOf(recipe),
  });
  for (const { name, format, facts, notes } of imported.files) {
    printError(`${name}: ${[format, ...facts.map(([label, value]) => `${label}: ${value}`)].join('. ')}\n`);
    printNotes(name, notes);
  }
  printNotes(INPUT_ID, imported.notes);

  const runner = new Runner(imported.data, withSavedEdits(imported.side, edits));
  const files: ResultFiles = new Map();
  const steps: HistoryRow[] = [];
  let [input, last] = [imported.data, imported.data];
  const outputs = new Map<string, StepOutput>([[INPUT_ID, { data: imported.data }]]);
  const results = await runner.run(recipe, context);
  printNotes(INPUT_ID, runner.notesOfInput(results));
  for (const result of results) {
    if (result.status === 'failed') throw new UserError(`Step "${result.id}": ${messageOf(result.error)}`);
    if (result.status !== 'done' && result.status !== 'off') continue;
    const { id, step, from, settings, summary, counts, output } = result;
    if (from[0] === INPUT_ID && result.input.kind === 'table') input = result.input;
    last = output.data;
    outputs.set(id, result.status === 'off' ? { data: last } : output);
    if (result.status === 'off') continue;
    printNotes(id, output.notes);
    if (summary) printError(`${id}: ${countOf(summary.variants, 'variant')}, ${countOf(summary.reads, 'read')}\n`);
    if (counts) printError(`${id}: ${countsLine(counts)}\n`);
    steps.push({
      id,
      use: step.description.name,
      settings,
      summary: summary ?? (counts && summarizeRecords(counts.tally)),
    });
    const [main] = output.reports ?? [];
    if (main) files.set(`${id}.csv`, (writing) => writeReport(main, writing));
  }

  const { table, notes } = await runner.tableOf(last, context);
  printNotes('table', notes);
  if (steps.length === 0) input = table;
  const tally = runner.tallyOf(imported.data);
  const history = historyCsv([
    { id: INPUT_ID, summary: input.kind === 'table' ? summarizeTable(input) : tally && summarizeRecords(tally) },
    ...steps,
  ]);
  files
    .set('table.csv', (writing) => writeLongTable(table, writing))
    .set('sequences.fasta', (writing) => writeVariantsFasta(table, writing))
    .set('table.biom', (writing) => writeBiom(table, writing))
    .set('history.csv', () => sourceOf('history.csv', history).open());
  for (const { fileName, write } of nameFiles(table, runner.side.sampleSheet)) files.set(fileName, write);
  return { files, runner, outputs };
}
