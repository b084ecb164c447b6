// Times the swarm command on inputs of two sizes, ordinary and hard ones, to show how the time per amplicon grows.
import { createWriteStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { HARD_SHAPES, type HardShape, hardAmplicons } from '../../src/engine/testing/hard-amplicons.ts';
import { cachedFile } from '../support/cache.ts';
import { swarmscope } from '../support/programs.ts';
import { inputPath, type Measurement, measure, medianRun, type RunOptions, warmUp } from './measure.ts';
import { swarmArguments } from './swarm.ts';
import { tablePrinter } from './table.ts';

const MODES = { 'd = 1': ['-d', '1'], fastidious: ['-f'] };
const COLUMNS = { Work: 10, Input: 27, Time: 8, 'At 10×': 8, 'Per amplicon': 12, Memory: 8, 'At 10× ': 8 };

function hardInput(shape: HardShape, count: number): Promise<string> {
  function* records(): Generator<string> {
    for (const { id, reads, sequence } of hardAmplicons(shape, count, 380)) yield `>${id};size=${reads}\n${sequence}\n`;
  }
  return cachedFile(`inputs/${shape}-${count}.fa`, (draft) => pipeline(records(), createWriteStream(draft)));
}

async function timeSwarm(mode: readonly string[], input: string, { threads, runs }: RunOptions): Promise<Measurement> {
  await warmUp(input);
  const command = swarmscope(...swarmArguments(mode, { input, threads }).ours);
  const all: Measurement[] = [];
  while (all.length < runs) all.push(await measure(command));
  return medianRun(all);
}

type Modes = Readonly<Record<string, readonly string[]>>;
type Comparer = (label: string, small: string, large: string) => Promise<void>;

/** Prints the head of the table. Returns a function that adds a line for each mode, given inputs of 1× and 10×. */
function comparer(modes: Modes, options: RunOptions): Comparer {
  const printLine = tablePrinter(COLUMNS);
  return async (label, small, large) => {
    for (const [work, mode] of Object.entries(modes)) {
      const both = [await timeSwarm(mode, small, options), await timeSwarm(mode, large, options)];
      printLine([
        work,
        label,
        ...both.map(({ seconds }) => `${seconds.toFixed(2)} s`),
        `${(both[1].seconds / both[0].seconds / 10).toFixed(2)}×`,
        ...both.map(({ megabytes }) => `${megabytes.toFixed(0)} MB`),
      ]);
    }
  };
}

export async function printScaling(options: RunOptions): Promise<void> {
  const compare = comparer(MODES, options);
  const million = await inputPath('sim-1M', options);
  await compare('sim-100k to sim-1M', await inputPath('sim-100k', options), million);
  // It takes 4 GB of disk, so it is not made unasked.
  const tenMillion = options.inputs && join(options.inputs, 'sim-10M.fa');
  if (tenMillion && existsSync(tenMillion)) await compare('sim-1M to sim-10M', million, tenMillion);
  for (const shape of HARD_SHAPES) {
    await compare(`${shape}, 100k to 1M`, await hardInput(shape, 100_000), await hardInput(shape, 1_000_000));
  }
}

/** The same at two and three differences. */
export async function printWideScaling(options: RunOptions): Promise<void> {
  const compare = comparer({ 'd = 2': ['-d', '2'] }, options);
  await compare('sim-100k to sim-1M', await inputPath('sim-100k', options), await inputPath('sim-1M', options));
  await compare('short-100k to short-1M', await inputPath('short-100k', options), await inputPath('short-1M', options));
  console.log();
  const compareBoth = comparer({ 'd = 2': ['-d', '2'], 'd = 3': ['-d', '3'] }, options);
  for (const shape of HARD_SHAPES) {
    await compareBoth(`${shape}, 20k to 200k`, await hardInput(shape, 20_000), await hardInput(shape, 200_000));
  }
}
