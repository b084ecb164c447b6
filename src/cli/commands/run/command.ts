import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { UserError } from '../../../engine/errors.ts';
import type { ByteSource } from '../../../engine/formats/byte-source.ts';
import type { FilePiece } from '../../../engine/records/file-pieces.ts';
import type { Context } from '../../../engine/tasks/context.ts';
import { withContext } from '../../context.ts';
import { systemReason } from '../../failure.ts';
import { rereadableSource } from '../../io/file-source.ts';
import { Outputs } from '../../io/outputs.ts';
import { printError } from '../../io/terminal.ts';
import { wholeNumber } from '../../whole-number.ts';
import { type Analysed, analyse } from './analysis.ts';
import { readInputs } from './inputs.ts';
import { throwWithMends } from './mends.ts';
import { withFoldersOpened } from './paths.ts';
import { confirmScripts } from './scripts.ts';
import { stepHelp } from './step-help.ts';
import {
  filesOption,
  piecesOfDownloads,
  piecesOfStep,
  recordsFormatOption,
  recordsOption,
  requireSteps,
  writePieces,
} from './step-records.ts';

function refuseToReplaceInputs(results: readonly string[], inputs: readonly string[]): void {
  const resolved = new Set(inputs.filter(existsSync).map((path) => realpathSync(path)));
  const clash = results.find((path) => existsSync(path) && resolved.has(realpathSync(path)));
  if (clash)
    throw new UserError(`${clash} is an input, and a result would replace it. Choose another folder with --out.`);
}

interface Options {
  readonly out: string;
  readonly threads?: number;
  readonly allowScripts?: true;
  readonly records?: readonly string[];
  readonly files?: readonly string[];
  readonly recordsFormat?: string;
}

async function writeResults(
  { files, runner, outputs: ofSteps }: Analysed,
  { out: folder, records = [], recordsFormat, files: offered = [] }: Options,
  inputs: readonly string[],
  context: Context,
): Promise<void> {
  const check = (paths: readonly string[]): void => refuseToReplaceInputs(paths, inputs);
  check([...files.keys()].map((name) => join(folder, name)));
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UserError(`Cannot make the folder ${folder}: ${systemReason(error)}.`);
  }
  using outputs = new Outputs();
  for (const [name, content] of files) await outputs.open(join(folder, name)).write(content(context));
  const wanted = [...ofSteps].filter(([id]) => records.includes(id) || offered.includes(id));
  for (const [id, output] of wanted) {
    const write = (pieces: AsyncIterable<FilePiece>): Promise<void> =>
      writePieces(pieces, join(folder, id), outputs, check);
    if (records.includes(id)) await write(piecesOfStep(runner, output.data, recordsFormat, context));
    if (!offered.includes(id)) continue;
    if (!output.downloads?.length)
      throw new UserError(`The step "${id}" offers no files. For its data, use --records.`);
    await write(piecesOfDownloads(output, context));
  }
  outputs.commit();
  printError(`Wrote ${[...files.keys(), ...wanted.map(([id]) => `${id}/`)].join(', ')} in ${folder}\n`);
}

export async function main(args: readonly string[]): Promise<void> {
  const command = new Command('swarmscope run')
    .description('Runs a recipe on files, which are read exactly as if dropped on the page.')
    .argument('<recipe>', 'a recipe, or a project file saved from the page')
    .argument('[files...]', 'sequence files, tables, sheets, folders or projects; - is standard input')
    .requiredOption(
      '-o, --out <folder>',
      'gets table.csv, sequences.fasta, table.biom, history.csv and <step id>.csv; with names, also table+names.csv and taxa.nwk',
    )
    .option('-t, --threads <number>', 'threads (default: one for each core)', wholeNumber(1, 512))
    .option('--allow-scripts', "run the recipe's Lua scripts without asking")
    .addOption(recordsOption)
    .addOption(recordsFormatOption)
    .addOption(filesOption)
    .addHelpText('after', stepHelp)
    .parse(args, { from: 'user' });
  const options = command.opts<Options>();
  const { out, threads = availableParallelism(), allowScripts, records = [], files = [] } = options;
  const [recipePath, ...given] = command.args;
  const first = await rereadableSource(recipePath);
  const paths = withFoldersOpened(given, [recipePath, out]);
  const sources: ByteSource[] = [];
  for (const { path, name } of paths) sources.push({ ...(await rereadableSource(path)), ...(name && { name }) });
  await withContext(threads, async (context) => {
    const inputs = await readInputs(first, sources, context.task);
    if (!allowScripts) await confirmScripts(inputs.recipe);
    requireSteps('--records', records, inputs.recipe);
    requireSteps('--files', files, inputs.recipe);
    const analysed = await analyse(inputs, context).catch(throwWithMends);
    await writeResults(analysed, options, [recipePath, ...paths.map(({ path }) => path)], context);
  });
}
