/** Leaves that are scored side by side, in four vectors. */
export const TILE: u32 = 16;
export const ROW_BYTES: u32 = TILE * 4;
/** The first draws every word once. The others are the bootstrap. */
export const TRIALS: u32 = 101;

/** What `trainBayes` has made. Logarithms are 32-bit floats. */
@unmanaged
export class BayesModel {
  leafCount: u32;
  /** By word: ln P(w). */
  logPriors: usize;
  /** By leaf: ln(M + 1). Padded to whole tiles. */
  logSizes: usize;
  /** By leaf, and one more: where its words begin in the next two. */
  starts: usize;
  /** 16 bits each. */
  words: usize;
  logChances: usize;
  /** A group is a run of this many leaves, in whole tiles. */
  groupSize: u32;
  groupCount: u32;
  /** A byte for each word and group: no leaf of the group has a lower -ln P(w | leaf) × `costScale`. */
  costs: usize;
  /** Bytes for one word in `costs`; a multiple of 16. */
  stride: u32;
  costScale: u32;
}

export function float(array: usize, index: u32): f32 {
  return load<f32>(array + ((<usize>index) << 2));
}

export function half(array: usize, index: u32): u32 {
  return load<u16>(array + ((<usize>index) << 1));
}

export function setHalf(array: usize, index: u32, value: u32): void {
  store<u16>(array + ((<usize>index) << 1), value);
}
