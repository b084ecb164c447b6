// The two reads of a pair, made ready for comparison. A quality is its byte less 33 here, whatever the offset.
import { word } from '../memory';

export const LETTER_N: u8 = 78;
export const FIRST_QUALITY: u8 = 33;

/** One mate of each pair in a batch. */
@unmanaged
export class MateColumns {
  bytes: usize;
  sequenceStart: usize;
  sequenceEnd: usize;
  qualityStart: usize;

  lengthOf(pair: u32): u32 {
    return word(this.sequenceEnd, pair) - word(this.sequenceStart, pair);
  }

  lettersOf(pair: u32): usize {
    return this.bytes + word(this.sequenceStart, pair);
  }

  qualitiesOf(pair: u32): usize {
    return this.bytes + word(this.qualityStart, pair);
  }
}

/** Both arrays have 32 spare bytes before and after them. */
@unmanaged
export class PreparedRead {
  letters: usize;
  qualities: usize;
  length: i32;
}

/** Where the first byte outside `lowest` to `highest` is, or `length`. */
export function firstOutside(bytes: usize, length: u32, lowest: u32, highest: u32): u32 {
  const low = i8x16.splat(<i8>lowest);
  const high = i8x16.splat(<i8>highest);
  for (let at: u32 = 0; at < length; at += 16) {
    const block = v128.load(bytes + at);
    const outside = i8x16.bitmask(v128.or(i8x16.lt_u(block, low), i8x16.gt_u(block, high)));
    if (outside) return min(at + ctz(outside), length);
  }
  return length;
}

/** A letter's entry in a table of the 32 codes from `@` on. Gaps, which the readers let through, become N. */
function translated(letters: v128, first: v128, second: v128): v128 {
  const index = v128.and(letters, i8x16.splat(31));
  const found = v128.or(i8x16.swizzle(first, index), i8x16.swizzle(second, i8x16.sub(index, i8x16.splat(16))));
  return v128.bitselect(i8x16.splat(LETTER_N), found, i8x16.lt_u(letters, i8x16.splat(64)));
}

function upperCase(letters: v128): v128 {
  return translated(
    letters,
    i8x16(0, 65, 66, 67, 68, 0, 0, 71, 72, 0, 0, 75, 0, 77, 78, 0),
    i8x16(0, 0, 82, 83, 84, 84, 86, 87, 0, 89, 0, 0, 0, 0, 0, 0),
  );
}

function complemented(letters: v128): v128 {
  return translated(
    letters,
    i8x16(0, 84, 86, 71, 72, 0, 0, 67, 68, 0, 0, 77, 0, 75, 78, 0),
    i8x16(0, 0, 89, 83, 65, 65, 66, 87, 0, 82, 0, 0, 0, 0, 0, 0),
  );
}

function backwards(block: v128): v128 {
  return i8x16.shuffle(block, block, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
}

/** Copies `read.length` bases, reverse-complemented if asked. An N gets the quality `zero`. Returns the number of Ns. */
export function prepare(read: PreparedRead, letters: usize, qualities: usize, isReversed: bool, zero: u32): u32 {
  const length = read.length;
  let unknown: u32 = 0;
  for (let at = 0; at < length; at += 16) {
    const given = v128.load(letters + at);
    const block = isReversed ? complemented(given) : upperCase(given);
    const isN = i8x16.eq(block, i8x16.splat(LETTER_N));
    const scores = v128.bitselect(
      i8x16.splat(<i8>zero),
      i8x16.sub(v128.load(qualities + at), i8x16.splat(FIRST_QUALITY)),
      isN,
    );
    unknown += popcnt(i8x16.bitmask(isN) & ((1 << min(16, length - at)) - 1));
    const target = isReversed ? length - 16 - at : at;
    v128.store(read.letters + target, isReversed ? backwards(block) : block);
    v128.store(read.qualities + target, isReversed ? backwards(scores) : scores);
  }
  return unknown;
}
