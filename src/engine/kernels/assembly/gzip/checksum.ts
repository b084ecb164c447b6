// CRC-32: a long stretch is folded down to 4,800 bytes with SIMD, and the rest goes through tables, eight bytes a step.
import { clearWords, setWord, word } from '../memory';

/** `tables` has 16 kB: 8 × 256 words, and a ring of 512 vectors for folding. */
export function buildChecksumTables(tables: usize): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    setWord(tables, byte, remainder);
  }
  for (let entry: u32 = 256; entry < 2048; entry++) {
    const shorter = word(tables, entry - 256);
    setWord(tables, entry, (shorter >> 8) ^ word(tables, shorter & 255));
  }
}

/** The four bytes' share of the checksum, from the four tables that start at `tables`. */
function share(tables: usize, bytes: u32): u32 {
  return (
    load<u32>(tables + ((bytes & 255) << 2), 3072) ^
    load<u32>(tables + (((bytes >> 8) & 255) << 2), 2048) ^
    load<u32>(tables + (((bytes >> 16) & 255) << 2), 1024) ^
    load<u32>(tables + ((bytes >> 24) << 2))
  );
}

function afterEight(tables: usize, state: u32, bytes: u64): u32 {
  return share(tables + 4096, <u32>bytes ^ state) ^ share(tables, <u32>(bytes >> 32));
}

const RING_BYTES: usize = 8192;
const LEFT_BYTES: usize = 16 * 300;

function earlier(ring: usize, at: usize, vectors: usize): v128 {
  return v128.load(ring + ((at - 16 * vectors) & (RING_BYTES - 1)));
}

/**
 * With y = x¹²⁸, y³⁰⁰ + y¹⁵⁵ + y¹¹⁷ + y⁸⁹ + 1 is a multiple of the CRC's polynomial (Russell's Chorba method). So the
 * checksum stays the same if a vector is cleared, and added to those 145, 183, 211 and 300 places on.
 */
function folded(ring: usize, start: usize, at: usize): v128 {
  const near = v128.xor(earlier(ring, at, 145), earlier(ring, at, 183));
  const far = v128.xor(earlier(ring, at, 211), earlier(ring, at, 300));
  return v128.xor(v128.load(start + at), v128.xor(near, far));
}

/** `length` is a multiple of 16, and more than is left. */
function afterFolding(tables: usize, state: u32, start: usize, length: usize): u32 {
  const ring = tables + 8192;
  clearWords(ring, <u32>RING_BYTES / 4);
  v128.store(ring, v128.xor(v128.load(start), i32x4(state, 0, 0, 0)));
  let at: usize = 16;
  for (; at < length - LEFT_BYTES; at += 16) v128.store(ring + (at & (RING_BYTES - 1)), folded(ring, start, at));
  for (state = 0; at < length; at += 16) {
    const left = folded(ring, start, at);
    v128.store(ring + (at & (RING_BYTES - 1)), i32x4.splat(0));
    state = afterEight(tables, afterEight(tables, state, i64x2.extract_lane(left, 0)), i64x2.extract_lane(left, 1));
  }
  return state;
}

export function updateChecksum(tables: usize, checksum: u32, start: usize, end: usize): u32 {
  let state = ~checksum;
  if (end - start > 2 * LEFT_BYTES) {
    const length = (end - start) & ~15;
    state = afterFolding(tables, state, start, length);
    start += length;
  }
  for (; start + 8 <= end; start += 8) state = afterEight(tables, state, load<u64>(start));
  for (; start < end; start++) state = (state >> 8) ^ word(tables, (state ^ load<u8>(start)) & 255);
  return ~state;
}
