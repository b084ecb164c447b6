import { readTotals } from '../../../engine/analysis/read-history.ts';
import { UserError } from '../../../engine/errors.ts';
import { writeBiom } from '../../../engine/formats/biom.ts';
import { type ByteStream, sourceOf } from '../../../engine/formats/byte-source.ts';
import { writeVariantsFasta } from '../../../engine/formats/fasta.ts';
import { writeLongTable } from '../../../engine/formats/long-table.ts';
import { nameFiles } from '../../../engine/formats/name-files.ts';
import { writeReport } from '../../../engine/formats/report-csv.ts';
import type { Imported } from '../../../engine/import/file-reading.ts';
import type { Note } from '../../../engine/model/dataset.ts';
import { summarizeRecords } from '../../../engine/model/record-tally.ts';
import { summarizeTable, type Table } from '../../../engine/model/table.ts';
import { withSavedEdits } from '../../../engine/project/edits.ts';
import { INPUT_ID } from '../../../engine/recipe/recipe.ts';
import { type RecordCounts, Runner } from '../../../engine/recipe/runner.ts';
import type { StepOutput } from '../../../engine/steps/step.ts';
import type { Context } from '../../../engine/tasks/context.ts';
import { countOf, formatCount } from '../../../engine/wording.ts';
import { printError } from '../../io/terminal.ts';
import { type HistoryRow, historyCsv } from './history.ts';
import { type Inputs, importInputs } from './inputs.ts';
import { mendsText, messageOf } from './mends.ts';

/** By file name. */
export type ResultFiles = Map<string, (context: Context) => ByteStream>;

export interface Analysed {
  readonly files: ResultFiles;
  readonly runner: Runner;
  /** By step id. */
  readonly outputs: ReadonlyMap<string, StepOutput>;
  /** The last. */
  readonly table: Table;
  readonly history: readonly HistoryRow[];
}

function countsLine({ tally, account }: RecordCounts): string {
  const { records, reads } = summarizeRecords(tally);
  const losses = readTotals(account ?? []).filter(({ fate }) => fate === 'lost');
  const lost = losses.map((loss) => `${formatCount(loss.reads)} ${loss.reason}`).join(', ');
  return `${countOf(records, 'record')}, ${countOf(reads, 'read')}${lost && `. Lost: ${lost}`}`;
}

/** Hears what happens during a run. */
export interface Listener {
  note(subject: string, note: Note): void;
  /** How a file was read, or what a step leaves. */
  fact?(subject: string, text: string): void;
}

const toStandardError: Listener = {
  note: (subject, { level, text, mends }) =>
    printError(`${level === 'warning' ? 'Warning' : 'Note'} (${subject}): ${text}${mendsText(mends)}\n`),
  fact: (subject, text) => printError(`${subject}: ${text}\n`),
};

function tell(listener: Listener, subject: string, notes: readonly Note[] = []): void {
  for (const note of notes) listener.note(subject, note);
}

export async function importAloud(inputs: Inputs, context: Context, listener = toStandardError): Promise<Imported> {
  const imported = await importInputs(inputs, context);
  for (const { name, format, facts, notes } of imported.files) {
    listener.fact?.(name, [format, ...facts.map(([label, value]) => `${label}: ${value}`)].join('. '));
    tell(listener, name, notes);
  }
  tell(listener, INPUT_ID, imported.notes);
  return imported;
}

/** Imports the files and runs the recipe. */
export async function analyse(inputs: Inputs, context: Context, listener = toStandardError): Promise<Analysed> {
  const { recipe, edits } = inputs;
  const imported = await importAloud(inputs, context, listener);
  const runner = new Runner(imported.data, withSavedEdits(imported.side, edits));
  const files: ResultFiles = new Map();
  const steps: HistoryRow[] = [];
  let [input, last] = [imported.data, imported.data];
  const outputs = new Map<string, StepOutput>([[INPUT_ID, { data: imported.data }]]);
  const results = await runner.run(recipe, context);
  tell(listener, INPUT_ID, runner.notesOfInput(results));
  for (const result of results) {
    if (result.status === 'failed') throw new UserError(`Step "${result.id}": ${messageOf(result.error)}`);
    if (result.status !== 'done' && result.status !== 'off') continue;
    const { id, step, from, settings, summary, counts, output } = result;
    if (from[0] === INPUT_ID && result.input.kind === 'table') input = result.input;
    last = output.data;
    outputs.set(id, result.status === 'off' ? { data: last } : output);
    if (result.status === 'off') continue;
    tell(listener, id, output.notes);
    if (summary) listener.fact?.(id, `${countOf(summary.variants, 'variant')}, ${countOf(summary.reads, 'read')}`);
    if (counts) listener.fact?.(id, countsLine(counts));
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
  tell(listener, 'table', notes);
  if (steps.length === 0) input = table;
  const tally = runner.tallyOf(imported.data);
  const history: HistoryRow[] = [
    { id: INPUT_ID, summary: input.kind === 'table' ? summarizeTable(input) : tally && summarizeRecords(tally) },
    ...steps,
  ];
  files
    .set('table.csv', (writing) => writeLongTable(table, writing))
    .set('sequences.fasta', (writing) => writeVariantsFasta(table, writing))
    .set('table.biom', (writing) => writeBiom(table, writing))
    .set('history.csv', () => sourceOf('history.csv', historyCsv(history)).open());
  for (const { fileName, write } of nameFiles(table, runner.side.sampleSheet)) files.set(fileName, write);
  return { files, runner, outputs, table, history };
}
