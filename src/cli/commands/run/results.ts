import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../../engine/errors.ts';
import type { FilePiece } from '../../../engine/records/file-pieces.ts';
import type { Context } from '../../../engine/tasks/context.ts';
import { systemReason } from '../../failure.ts';
import { Outputs } from '../../io/outputs.ts';
import type { Analysed } from './analysis.ts';
import { piecesOfDownloads, piecesOfStep, writePieces } from './step-records.ts';

export function refuseToReplaceInputs(results: readonly string[], inputs: readonly string[]): void {
  const resolved = new Set(inputs.filter(existsSync).map((path) => realpathSync(path)));
  const clash = results.find((path) => existsSync(path) && resolved.has(realpathSync(path)));
  if (clash)
    throw new UserError(`${clash} is an input, and a result would replace it. Choose another folder with --out.`);
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UserError(`Cannot make the folder ${folder}: ${systemReason(error)}.`);
  }
}

export interface ResultOptions {
  readonly out: string;
  readonly records?: readonly string[];
  readonly files?: readonly string[];
  readonly recordsFormat?: string;
}

/** Returns a line that says what it wrote. */
export async function writeResults(
  { files, runner, outputs: ofSteps }: Analysed,
  { out: folder, records = [], recordsFormat, files: offered = [] }: ResultOptions,
  inputs: readonly string[],
  context: Context,
): Promise<string> {
  const check = (paths: readonly string[]): void => refuseToReplaceInputs(paths, inputs);
  check([...files.keys()].map((name) => join(folder, name)));
  makeFolder(folder);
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
  return `Wrote ${[...files.keys(), ...wanted.map(([id]) => `${id}/`)].join(', ')} in ${folder}\n`;
}
