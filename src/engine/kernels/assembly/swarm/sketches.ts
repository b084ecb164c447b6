// Sketches hold the parity of each short word's count. Few edits flip few bits, which rules out most pairs.
import { basesFrom, lengthOf } from '../packed';

export const NARROW_BITS_PER_EDIT: i32 = 8;
export const WIDE_BITS_PER_EDIT: i32 = 10;
export const WIDE_SKETCH_BYTES: usize = 128;

/** Of 4-mers, folded into 128 bits. `bits` holds 256 vectors, each with the bit of one 4-mer. */
export function narrowSketch(sequence: usize, bits: usize): v128 {
  let sketch = i32x4.splat(0);
  let start = 0;
  const end = lengthOf(sequence) - 3;
  for (; start + 4 <= end; start += 4) {
    const bases = (<usize>load<u16>(sequence + (start >> 2))) << 4;
    const first = v128.xor(v128.load(bits + (bases & 0xff0)), v128.load(bits + ((bases >> 2) & 0xff0)));
    const second = v128.xor(v128.load(bits + ((bases >> 4) & 0xff0)), v128.load(bits + ((bases >> 6) & 0xff0)));
    sketch = v128.xor(sketch, v128.xor(first, second));
  }
  for (; start < end; start++) {
    sketch = v128.xor(sketch, v128.load(bits + ((<usize>basesFrom(sequence, start) & 255) << 4)));
  }
  return sketch;
}

/** Of 5-mers, in 1,024 bits that must start as zeros. */
export function writeWideSketch(sequence: usize, sketch: usize): void {
  for (let start = 0, end = lengthOf(sequence) - 4; start < end; start++) {
    const fiveMer = <u32>basesFrom(sequence, start) & 1023;
    store<u8>(sketch + (fiveMer >> 3), <u32>load<u8>(sketch + (fiveMer >> 3)) ^ (1 << (fiveMer & 7)));
  }
}

/** Between the narrow sketch with these halves and the one at `other`. */
export function narrowBitsApart(low: u64, high: u64, other: usize): i32 {
  return <i32>(popcnt(low ^ load<u64>(other)) + popcnt(high ^ load<u64>(other, 8)));
}

export function wideBitsApart(a: usize, b: usize): i32 {
  let counts = i8x16.splat(0);
  for (let at: usize = 0; at < WIDE_SKETCH_BYTES; at += 32) {
    counts = i8x16.add(counts, i8x16.popcnt(v128.xor(v128.load(a + at), v128.load(b + at))));
    counts = i8x16.add(counts, i8x16.popcnt(v128.xor(v128.load(a + at, 16), v128.load(b + at, 16))));
  }
  const sums = i16x8.extadd_pairwise_i8x16_u(counts);
  return <i32>(((i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1)) * 0x0001000100010001) >>> 48);
}
