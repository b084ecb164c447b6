import { setWord } from './memory';

export const LINE_FEED: u8 = 10;
export const CARRIAGE_RETURN: u8 = 13;

/** A bit for each of 16 bytes that may end a line. */
function controlsAt(address: usize): u64 {
  return <u64>i8x16.bitmask(i8x16.le_u(v128.load(address), i8x16.splat(CARRIAGE_RETURN)));
}

/**
 * Lists the offset of each line feed, and if asked of each carriage return that no line feed follows.
 * A carriage return in the last byte is undecided, and is not listed. Returns the count.
 */
export function findLineEnds(text: usize, length: u32, ends: usize, loneReturnsToo: bool): u32 {
  let count: u32 = 0;
  for (let block: u32 = 0; block < length; block += 64) {
    const from = text + block;
    let controls =
      controlsAt(from) | (controlsAt(from + 16) << 16) | (controlsAt(from + 32) << 32) | (controlsAt(from + 48) << 48);
    for (; controls; controls &= controls - 1) {
      const at = block + <u32>ctz(controls);
      if (at >= length) break;
      const byte = load<u8>(text + at);
      const isLoneReturn = byte === CARRIAGE_RETURN && at + 1 < length && load<u8>(text + at + 1) !== LINE_FEED;
      if (byte === LINE_FEED || (loneReturnsToo && isLoneReturn)) setWord(ends, count++, at);
    }
  }
  return count;
}

/** The offset of the first byte from `start` that is no IUPAC nucleotide code in either case, or `end`. */
export function skipNucleotides(text: usize, start: u32, end: u32): u32 {
  // A byte is a code if the entries for its two halves share a bit: 1 for @ to O, 2 for P to _.
  const byLowHalf = i8x16(0, 1, 3, 3, 3, 2, 2, 3, 1, 2, 0, 1, 0, 1, 1, 0);
  const byHighHalf = i8x16(0, 0, 0, 0, 1, 2, 1, 2, 0, 0, 0, 0, 0, 0, 0, 0);
  const half = i8x16.splat(15);
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(text + at);
    const low = i8x16.swizzle(byLowHalf, v128.and(bytes, half));
    const high = i8x16.swizzle(byHighHalf, v128.and(i16x8.shr_u(bytes, 4), half));
    const others = i8x16.bitmask(i8x16.eq(v128.and(low, high), i8x16.splat(0)));
    if (others) return min(at + ctz(others), end);
  }
  return end;
}

/** Moves bytes towards the start. `copyWithin` would go a byte at a time, as the memory is shared. */
export function moveBytes(text: usize, target: u32, start: u32, end: u32): void {
  for (; start + 16 <= end; start += 16, target += 16) v128.store(text + target, v128.load(text + start));
  for (; start < end; start++, target++) store<u8>(text + target, load<u8>(text + start));
}
