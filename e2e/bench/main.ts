import { spawnSync } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, resolve } from 'node:path';
import { finished } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { Command, Option } from 'commander';
import { wholeNumber } from '../../src/cli/whole-number.ts';
import { type InputName, inputs } from '../support/inputs.ts';
import { swarmscope, versionOf } from '../support/programs.ts';
import { type Measurement, measure, medianRun } from './measure.ts';
import { type Row, rows } from './rows.ts';
import { measureInPage } from './swarm-page.ts';

interface Options {
  readonly row?: readonly string[];
  readonly inputs?: string;
  readonly threads: number;
  readonly runs: number;
}

/** Scripts in this folder that time our own work, with no peer beside it. */
const PARTS = ['vtam', 'page-filter', 'network', 'import', 'page-study', 'page-amplicons', 'reads', 'records'];

/** What a part takes from the folder of `--inputs`. */
const PART_INPUTS: Readonly<Record<string, readonly InputName[]>> = {
  network: ['real-50k', 'sim-1M'],
  'page-amplicons': ['sim-10M'],
};

const COLUMNS = { Row: 18, Input: 14, Ours: 8, Peer: 8, Ratio: 6, 'Our memory': 10, "Peer's memory": 13, Results: 9 };

function printLine(cells: readonly string[]): void {
  const widths = Object.values(COLUMNS);
  console.log(`| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
}

/** npm runs scripts in the project's folder, but paths are the caller's. */
function callersPath(...parts: readonly string[]): string {
  return resolve(process.env.INIT_CWD ?? '.', ...parts);
}

function printRow(row: Row, label: string, ourRuns: readonly Measurement[], theirRuns: readonly Measurement[]): void {
  const both = [medianRun(ourRuns), medianRun(theirRuns)];
  const agree = ourRuns.every(({ resultDigest }) => resultDigest === both[1].resultDigest);
  if (row.isIdentical && !agree) process.exitCode = 1;
  printLine([
    row.name,
    label,
    ...both.map(({ seconds }) => `${seconds.toFixed(2)} s`),
    `${(both[1].seconds / both[0].seconds).toFixed(1)}×`,
    ...both.map(({ megabytes }) => `${megabytes.toFixed(0)} MB`),
    row.isIdentical ? (agree ? 'identical' : 'DIFFERENT') : '',
  ]);
}

const afterTable: string[] = [];

async function compare(row: Row, input: string, label: string, { threads, runs }: Options): Promise<void> {
  versionOf(row.peer);
  // Read once beforehand, so that neither program waits for the disk.
  await finished(createReadStream(input).resume());
  const args = row.argumentsFor({ input, threads });
  const [ourRuns, theirRuns]: Measurement[][] = [[], []];
  for (let run = 0; run < runs; run++) {
    ourRuns.push(await measure(swarmscope(...args.ours)));
    theirRuns.push(await measure([row.peer.program, ...args.theirs]));
  }
  printRow(row, label, ourRuns, theirRuns);
  if (!row.inPage) return;
  const pageRuns = [];
  for (let run = 0; run < runs; run++) pageRuns.push(await measureInPage(input));
  printRow({ ...row, name: row.inPage }, label, pageRuns, theirRuns);
  afterTable.push(`Longest main-thread task in ${row.inPage}: ${pageRuns.map((run) => run.longestTask).join(', ')}.`);
}

function runPart(name: string, options: Options): void {
  const paths = (PART_INPUTS[name] ?? []).map((input) => callersPath(options.inputs ?? '', `${input}.fa`));
  const script = fileURLToPath(new URL(`${name}.ts`, import.meta.url));
  const args = [...process.execArgv, script, ...(options.inputs ? paths : [])];
  console.log(`\n${name}:`);
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}

async function benchmark(files: readonly string[], options: Options): Promise<void> {
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`;
  console.log(`${machine}. Threads: ${options.threads}. Runs of each program: ${options.runs}.\n`);
  printLine(Object.keys(COLUMNS));
  printLine(Object.values(COLUMNS).map((width) => '-'.repeat(width)));
  for (const row of rows.filter(({ name }) => options.row?.includes(name) ?? true)) {
    for (const file of files) await compare(row, callersPath(file), basename(file), options);
    if (files.length > 0) continue;
    const path = options.inputs ? callersPath(options.inputs, `${row.input}.fa`) : await inputs[row.input]();
    await compare(row, path, row.input, options);
  }
  for (const line of afterTable) console.log(`\n${line}`);
  for (const part of PARTS.filter((name) => options.row?.includes(name) ?? files.length === 0)) runPart(part, options);
}

const command = new Command('npm run bench --')
  .description("Prints our time and peak memory beside the peer's. The ratio is the peer's time over ours.")
  .argument('[files...]', 'FASTA files on which to run every chosen row (default: simulated ones)')
  .addOption(new Option('--row <names...>', 'only these rows').choices([...rows.map(({ name }) => name), ...PARTS]))
  .option('--inputs <folder>', "take each row's input from this folder, as <input name>.fa")
  .option('--threads <number>', 'for both programs', wholeNumber(1, 256), 2)
  .option('--runs <number>', 'of each program, in turns; the median counts', wholeNumber(1, 99), 1)
  .action(benchmark);
await command.parseAsync().catch((error: Error) => command.error(error.message));
