// A sketch has 128 bits: the parity of each 4-mer's count, two 4-mers to a bit. An edit changes at most eight of them.
import { JobControl } from '../job';
import { word } from '../memory';
import { basesFrom, lengthOf } from '../packed';

export const SKETCH_BITS_PER_EDIT: u32 = 8;
const SEQUENCES_PER_CALL: u32 = 4096;
const FOUR_MERS: u32 = 1 << 8;
const SEVEN_MERS: u32 = 1 << 14;

@unmanaged
export class SketchJob {
  control: JobControl;
  sequences: usize;
  count: u32;
  sketches: usize;
  /** From `tabulateSketches`. */
  table: usize;
}

export function sketchAt(sketches: usize, index: u32): v128 {
  return v128.load(sketches + (index << 4));
}

/** Writes the sketch of each 4-mer, and then of each 7-mer. */
export function tabulateSketches(table: usize): void {
  for (let bases: u32 = 0; bases < FOUR_MERS; bases++) {
    // The two that share a bit differ in all four bases.
    const bit = bases < 128 ? bases : bases ^ 0b10011110;
    v128.store(table + (bases << 4), i32x4.splat(0));
    store<u8>(table + (bases << 4) + (bit >> 3), <u8>((<u32>1) << (bit & 7)));
  }
  for (let bases: u32 = 0; bases < SEVEN_MERS; bases++) {
    const early = v128.xor(sketchAt(table, bases & 255), sketchAt(table, (bases >> 2) & 255));
    const late = v128.xor(sketchAt(table, (bases >> 4) & 255), sketchAt(table, bases >> 6));
    v128.store(table + ((FOUR_MERS + bases) << 4), v128.xor(early, late));
  }
}

function sketchOf(sequence: usize, table: usize): v128 {
  const sevenMers = table + (FOUR_MERS << 4);
  const length = lengthOf(sequence);
  let sketch = i32x4.splat(0);
  let at = 0;
  for (; at + 19 <= length; at += 16) {
    const bases = load<u64>(sequence + (at >> 2));
    const low = <u32>bases;
    const high = <u32>(bases >> 16);
    const early = v128.xor(sketchAt(sevenMers, low & 0x3fff), sketchAt(sevenMers, (low >> 8) & 0x3fff));
    const late = v128.xor(sketchAt(sevenMers, high & 0x3fff), sketchAt(sevenMers, (high >> 8) & 0x3fff));
    sketch = v128.xor(sketch, v128.xor(early, late));
  }
  for (; at + 4 <= length; at++) sketch = v128.xor(sketch, sketchAt(table, <u32>basesFrom(sequence, at) & 255));
  return sketch;
}

export function sketchSequences(job: SketchJob, _thread: u32): bool {
  const first = job.control.claim(SEQUENCES_PER_CALL);
  if (first >= job.count) return false;
  const end = min(first + SEQUENCES_PER_CALL, job.count);
  for (let i = first; i < end; i++) v128.store(job.sketches + (i << 4), sketchOf(word(job.sequences, i), job.table));
  return true;
}
