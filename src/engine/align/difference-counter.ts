import type { KernelExports } from '../kernels/loader.ts';
import type { Struct } from '../kernels/struct.ts';
import type { Workspace } from '../kernels/workspace.ts';
import { GlobalAligner } from './global-aligner.ts';
import type { Costs } from './scoring.ts';

/** Beyond this many costs, filling the band of the alignment is as quick. */
const MOST_WAVES = 128;
const REACH_WORDS = 3;
const UNREACHED = -(2 ** 29);

interface Wave {
  readonly cost: number;
  readonly radius: number;
  readonly beforeMismatch: number;
  readonly beforeGap: number;
  readonly beforeExtension: number;
}

/** A wave that reaches nowhere, then one for each cost that an alignment can have. */
function wavesUpTo(costLimit: number, { mismatch, opening, extension }: Costs): Wave[] {
  const start = { cost: 0, radius: 0, beforeMismatch: 0, beforeGap: 0, beforeExtension: 0 };
  const waves = [{ ...start, radius: -1 }, start];
  const numberByCost = new Map([[0, 1]]);
  for (let cost = 1; cost <= costLimit && waves.length < MOST_WAVES; cost++) {
    const before = (step: number): number => numberByCost.get(cost - step) ?? 0;
    const [beforeMismatch, beforeGap, shorter] = [before(mismatch), before(opening + extension), before(extension)];
    const beforeExtension = waves[shorter].beforeGap || waves[shorter].beforeExtension ? shorter : 0;
    if (!beforeMismatch && !beforeGap && !beforeExtension) continue;
    const radius = Math.max(
      waves[beforeMismatch].radius,
      waves[beforeGap].radius + 1,
      waves[beforeExtension].radius + 1,
    );
    numberByCost.set(cost, waves.length);
    waves.push({ cost, radius, beforeMismatch, beforeGap, beforeExtension });
  }
  return waves;
}

export interface Comparisons {
  readonly costs: Costs;
  /** The most differences that are of interest. */
  readonly limit: number;
  /** The length of the longest sequence. */
  readonly longest: number;
}

/** What one thread needs to count the differences in swarm's alignment of two sequences. */
export function differenceCounter(
  { costs, limit, longest }: Comparisons,
  kernels: KernelExports,
  workspace: Workspace,
): Struct<'DifferenceCounter'> {
  const costLimit = limit * Math.max(costs.mismatch, costs.opening + costs.extension);
  const waves = wavesUpTo(costLimit, costs);
  const margin = 1 + Math.max(...waves.map(({ radius }) => radius));
  const wordsPerWave = REACH_WORDS * (2 * margin + 1);
  const reaches = workspace.integers(waves.length * wordsPerWave).fill(UNREACHED);
  return workspace.struct('DifferenceCounter', {
    limit,
    costLimit,
    aligner: new GlobalAligner(kernels, workspace, costs, longest).reserveFor(costLimit, limit).state,
    diagonals: workspace.words(2 * limit + 5),
    waves: workspace.structs('Wave', waves),
    waveCount: waves.length,
    reaches: reaches.subarray(REACH_WORDS * margin),
    bytesPerWave: 4 * wordsPerWave,
  });
}
