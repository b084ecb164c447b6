import { FIRST_QUALITY_BYTE, LAST_QUALITY_BYTE, type QualityScale } from './qualities.ts';

/** A row holds, for one quality of the first read, the matches and then the mismatches by the second's quality. */
const HALF_ROW = 96;

export interface MergeTables {
  /** By byte. Scores below 2 say nothing: the base is wrong three times in four. */
  readonly errorChances: Float64Array;
  readonly scores: Float64Array;
  readonly mergedQualities: Uint8Array;
  /** Equal bases whose places in the tables add up to `sumForBest` or more get the quality `bestByte`. */
  readonly sumForBest: number;
  readonly bestByte: number;
}

/** The score and the merged quality of each kind of column. */
export function mergeTables(scale: QualityScale, lowest: number, highest: number): MergeTables {
  const { offset } = scale;
  const errorChances = scale.errorChances.map((chance) => Math.min(chance, 0.75));
  const chances = errorChances.subarray(FIRST_QUALITY_BYTE, LAST_QUALITY_BYTE + 1);
  const scores = new Float64Array(chances.length * 2 * HALF_ROW);
  const mergedQualities = new Uint8Array(scores.length);
  const byteOf = (chance: number): number =>
    Math.min(LAST_QUALITY_BYTE, offset + Math.max(lowest, Math.min(highest, Math.round(-10 * Math.log10(chance)))));
  const bestByte = byteOf(0);
  let sumForBest = 0;
  for (let first = 0; first < chances.length; first++) {
    for (let second = 0; second < chances.length; second++) {
      const x = chances[first];
      const y = chances[second];
      const agreement = 1 - x - y + (4 * x * y) / 3;
      const chosen = Math.min(x, y);
      const other = Math.max(x, y);
      const match = first * 2 * HALF_ROW + second;
      scores[match] = Math.log2(agreement / 0.25);
      scores[match + HALF_ROW] = Math.min(-4, Math.log2((1 - agreement) / 0.75));
      mergedQualities[match] = byteOf((x * y) / 3 / agreement);
      if (mergedQualities[match] !== bestByte) sumForBest = Math.max(sumForBest, first + second + 1);
      mergedQualities[match + HALF_ROW] = byteOf((chosen * (1 - other / 3)) / (x + y - (4 * x * y) / 3));
    }
  }
  return { errorChances, scores, mergedQualities, sumForBest, bestByte };
}
