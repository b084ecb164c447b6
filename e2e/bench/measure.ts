import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { digest } from '../support/cache.ts';
import { type InputName, inputs } from '../support/inputs.ts';
import { type CommandLine, inScratchFolder, peers, runProgram, versionOf } from '../support/programs.ts';

export interface RunOptions {
  /** The folder that holds the inputs. Without it, they are simulated. */
  readonly inputs?: string;
  readonly threads: number;
  readonly runs: number;
}

export interface Measurement {
  /** Wall time of the whole process. */
  readonly seconds: number;
  /** Peak resident memory, in units of 10⁶ bytes. */
  readonly megabytes: number;
  /** Of the file `result`; empty if there is none. */
  readonly resultDigest: string;
  /** Only if asked for. */
  readonly resultLines?: readonly string[];
}

export async function inputPath(name: InputName, options: RunOptions): Promise<string> {
  return options.inputs ? join(options.inputs, `${name}.fa`) : await inputs[name]();
}

/** Reads a file, so that no program waits for the disk. */
export function warmUp(path: string): Promise<void> {
  return finished(createReadStream(path, { highWaterMark: 1 << 20 }).resume());
}

/** Runs a program once, under GNU time. */
export function measure(command: CommandLine, { keepLines = false } = {}): Promise<Measurement> {
  versionOf(peers.time);
  return inScratchFolder(async (folder) => {
    const { status, stderr } = await runProgram([peers.time.program, '-f', '%e %M', '-o', 'usage', ...command], folder);
    if (status !== 0) throw new Error(`${command.join(' ')} ended with status ${status}:\n${stderr}`);
    const [seconds, kibibytes] = readFileSync(join(folder, 'usage'), 'utf8').split(' ').map(Number);
    const result = join(folder, 'result');
    return {
      seconds,
      megabytes: (kibibytes * 1024) / 1e6,
      resultDigest: existsSync(result) ? digest(readFileSync(result)) : '',
      resultLines: keepLines ? readFileSync(result, 'latin1').trimEnd().split('\n') : undefined,
    };
  });
}

/** The run whose time is the median; of two middle ones, the slower. */
export function medianRun<Run extends { readonly seconds: number }>(runs: readonly Run[]): Run {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(runs.length / 2)];
}
