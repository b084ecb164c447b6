import { setWord, word } from '../memory';

const SUBJECT_OTHER: u8 = 4;
const UNPACKED: u32 = 0xffffffff;

/** Subjects, and where the key that starts at every `stride`-th base of them lies. */
@unmanaged
export class LocalIndex {
  /** Codes 0 to 3 for A, C, T and G, and 4 for all else, margins included. */
  bases: usize;
  subjects: u32;
  starts: usize;
  lengths: usize;
  keyLength: i32;
  stride: i32;
  /** 32 less the bits of a bucket's number. */
  shift: u32;
  /** By bucket: its first entry. */
  buckets: usize;
  /** Pairs of a subject and a position in it. */
  entries: usize;
}

export function bucketOf(index: LocalIndex, key: u32): u32 {
  return (key * 0x9e3779b1) >> index.shift;
}

/** Spreads the 2-bit codes of some subjects, whose first words are listed in `firstWords`, over a byte each. */
export function unpackLocalSubjects(address: usize, words: usize, firstWords: usize, from: u32, to: u32): void {
  const index = changetype<LocalIndex>(address);
  const lowBits = i32x4.splat(0x40100401);
  const highBits = i32x4.splat(0x80200802);
  for (let subject = from; subject < to; subject++) {
    const bases = index.bases + word(index.starts, subject);
    const length = word(index.lengths, subject);
    const packed = words + 4 * word(firstWords, subject);
    for (let at: u32 = 0; at < length && word(firstWords, subject) !== UNPACKED; at += 16) {
      const four = v128.load32_zero(packed + (at >> 2));
      const spread = i8x16.shuffle(four, four, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
      const low = i8x16.min_u(v128.and(spread, lowBits), i8x16.splat(1));
      const high = i8x16.min_u(v128.and(spread, highBits), i8x16.splat(2));
      v128.store(bases + at, v128.or(low, high));
    }
    store<u8>(bases + length, SUBJECT_OTHER);
  }
}

/** Counts the keys of some subjects by bucket; or, once `buckets` holds each bucket's end, enters them. */
export function indexLocalWords(address: usize, from: u32, to: u32, entering: bool): void {
  const index = changetype<LocalIndex>(address);
  const keyMask = <u32>-1 >> (32 - 2 * index.keyLength);
  const placeMask = (1 << index.keyLength) - 1;
  for (let subject = from; subject < to; subject++) {
    const bases = index.bases + word(index.starts, subject);
    const last = <i32>word(index.lengths, subject) - index.keyLength;
    for (let at = 0; at <= last; at += index.stride) {
      const codes = v128.load(bases + at);
      if (i8x16.bitmask(i8x16.shl(codes, 5)) & placeMask) continue;
      const bucket = bucketOf(index, keyOf(codes) & keyMask);
      const entry = word(index.buckets, bucket) + (entering ? -1 : 1);
      setWord(index.buckets, bucket, entry);
      if (!entering) continue;
      setWord(index.entries, 2 * entry, subject);
      setWord(index.entries, 2 * entry + 1, at);
    }
  }
}

/** Sixteen codes, the first in the lowest bits. */
export function keyOf(codes: v128): u32 {
  const ones = v128.and(codes, i8x16.splat(3));
  const twos = v128.or(ones, i16x8.shr_u(ones, 6));
  const fours = i32x4.dot_i16x8_s(v128.and(twos, i16x8.splat(15)), i32x4.splat(0x00100001));
  return i32x4.extract_lane(i8x16.shuffle(fours, fours, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0);
}
