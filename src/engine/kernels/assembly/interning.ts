import { clearWords, setWord, word } from './memory';
import { HEADER_BYTES, hashBases, indexOf, lengthOf, matchLength } from './packed';
import { moveBytes } from './text';

/** Packs sequences, and keeps each distinct one once. The caller provides room before every batch. */
@unmanaged
export class Interner {
  /** Slots of two words: a hash, and a packed sequence or 0. */
  table: usize;
  mask: u32;
  /** Where the next packed sequence's header goes. */
  cursor: usize;
  count: u32;
  text: usize;
  starts: usize;
  ends: usize;
  /** Receives each sequence's index. */
  indices: usize;
  /** Keeps the compiler from dropping the loads of `touchSlots`. */
  touched: u32;
}

const RECORDS_AHEAD: u32 = 128;

/** Packs 16 letters a step. Returns whether all were A, C, G, T or U, in either case. */
function pack(letters: usize, length: i32, target: usize): bool {
  const letterByLowHalf = i8x16(-1, 65, -1, 67, 84, 85, -1, 71, -1, -1, -1, -1, -1, -1, -1, -1);
  for (let done = 0; done < length; done += 16, target += 4) {
    const bytes = v128.load(letters + done);
    const expected = i8x16.swizzle(letterByLowHalf, v128.and(bytes, i8x16.splat(15)));
    const others = i8x16.bitmask(i8x16.ne(expected, v128.and(bytes, i8x16.splat(-33))));
    let codes = v128.and(i16x8.shr_u(bytes, 1), i8x16.splat(3));
    codes = v128.and(v128.or(codes, i16x8.shr_u(codes, 6)), i16x8.splat(15));
    codes = v128.or(codes, i32x4.shr_u(codes, 12));
    codes = i8x16.swizzle(codes, i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    let bases = i32x4.extract_lane(codes, 0);
    const left = length - done;
    if (left < 16) {
      if (others & ((1 << left) - 1)) return false;
      bases &= (1 << (left << 1)) - 1;
    } else if (others) return false;
    store<i32>(target, bases);
  }
  return true;
}

function bytesOf(length: i32): usize {
  return HEADER_BYTES + (((length + 15) >> 4) << 2);
}

function lengthAt(interner: Interner, record: u32): i32 {
  return <i32>(word(interner.ends, record) - word(interner.starts, record));
}

/** `sequence` lies at or after the cursor, and moves there if it is new. */
function intern(interner: Interner, sequence: usize, length: i32, hash: u32): u32 {
  let place = hash & interner.mask;
  let slot = interner.table + (place << 3);
  for (let known = load<usize>(slot, 4); known; known = load<usize>(slot, 4)) {
    if (load<u32>(slot) === hash && lengthOf(known) === length) {
      if (matchLength(known, 0, sequence, 0, length) === length) return indexOf(known);
    }
    place = (place + 1) & interner.mask;
    slot = interner.table + (place << 3);
  }
  const kept = interner.cursor + HEADER_BYTES;
  if (kept !== sequence) moveBytes(0, kept, sequence, sequence + bytesOf(length) - HEADER_BYTES);
  store<u32>(slot, hash);
  store<usize>(slot, kept, 4);
  store<u32>(interner.cursor, interner.count);
  store<i32>(interner.cursor, length, 4);
  interner.cursor += bytesOf(length);
  return interner.count++;
}

/** Packs records after the cursor, and leaves their hashes in `indices`. Returns where it stopped. */
function packAhead(interner: Interner, from: u32, to: u32): u32 {
  let sequence = interner.cursor + HEADER_BYTES;
  for (let record = from; record < to; record++) {
    const length = lengthAt(interner, record);
    if (!pack(interner.text + word(interner.starts, record), length, sequence)) return record;
    setWord(interner.indices, record, hashBases(sequence, 0, length) + <u32>length * 0x9e3779b1);
    sequence += bytesOf(length);
  }
  return to;
}

/** WebAssembly cannot prefetch, but the cache misses of a loop this short overlap. */
function touchSlots(interner: Interner, from: u32, to: u32): void {
  let touched: u32 = 0;
  for (let record = from; record < to; record++) {
    touched += load<u32>(interner.table + ((word(interner.indices, record) & interner.mask) << 3));
  }
  interner.touched = touched;
}

/** Interns records `from` up to `to`. Stops at one that holds other letters, and returns where it stopped. */
export function internSequences(interner: Interner, from: u32, to: u32): u32 {
  while (from < to) {
    const wanted = min(from + RECORDS_AHEAD, to);
    const packed = packAhead(interner, from, wanted);
    touchSlots(interner, from, packed);
    for (let sequence = interner.cursor + HEADER_BYTES; from < packed; from++) {
      const length = lengthAt(interner, from);
      setWord(interner.indices, from, intern(interner, sequence, length, word(interner.indices, from)));
      sequence += bytesOf(length);
    }
    if (packed < wanted) break;
  }
  return from;
}

/** Moves to a larger table, which must be all zeros. */
export function rehashSequences(interner: Interner, table: usize, mask: u32): void {
  for (let old: u32 = 0; old <= interner.mask; old++) {
    const entry = load<u64>(interner.table + (old << 3));
    if (!entry) continue;
    let place = <u32>entry & mask;
    while (load<u64>(table + (place << 3))) place = (place + 1) & mask;
    store<u64>(table + (place << 3), entry);
  }
  interner.table = table;
  interner.mask = mask;
}

/** Lengths that differ by a multiple of this are not told apart. */
const LENGTH_BINS: u32 = 1024;

/**
 * Copies the packed sequences between `from` and `to` to `target`, those of one length together. Notes for each its
 * length, and in `starts` its address in words. `bins` is scratch memory of 4 kB.
 */
export function sortByLength(from: usize, to: usize, target: usize, bins: usize, starts: usize, lengths: usize): void {
  clearWords(bins, LENGTH_BINS);
  for (let at = from; at < to; at += bytesOf(load<i32>(at, 4))) {
    const length = load<i32>(at, 4);
    setWord(bins, length % LENGTH_BINS, word(bins, length % LENGTH_BINS) + bytesOf(length));
  }
  for (let bin: u32 = 0; bin < LENGTH_BINS; bin++) {
    const bytes = word(bins, bin);
    setWord(bins, bin, target);
    target += bytes;
  }
  for (let at = from; at < to; at += bytesOf(load<i32>(at, 4))) {
    const length = load<i32>(at, 4);
    const place = word(bins, length % LENGTH_BINS);
    setWord(bins, length % LENGTH_BINS, place + bytesOf(length));
    moveBytes(0, place, at, at + bytesOf(length));
    setWord(starts, load<u32>(at), (place + HEADER_BYTES) >> 2);
    setWord(lengths, load<u32>(at), length);
  }
}
