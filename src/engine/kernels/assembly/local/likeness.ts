// A guess at which subjects will score best, at a twentieth of an extension's cost: the 7-mers shared with the query.
import { int, setInt, setWord, word } from '../memory';
import { bucketAt, isSeed, LocalStrand } from './strand';
import { keyOf, LocalIndex } from './word-table';

const SHORT_MASK: u32 = (1 << 14) - 1;
/** A seed this few diagonals from an earlier one is taken to lie on the same alignment. */
export const NEAR: i32 = 16;

@unmanaged
export class LocalLikeness {
  /** A byte for each 7-mer: whether the strand in hand has it. */
  inStrand: usize;
  /** By subject, two words: its likeness, or 0 without a seed; and its latest seed's diagonal. Zero between queries. */
  bySubject: usize;
  /** The subjects that have a seed. */
  seeded: usize;
  seededCount: u32;
  /** By likeness, which is at most the query's length: how many subjects have it. */
  tally: usize;
}

export function likenessOf(likeness: LocalLikeness, subject: u32): i32 {
  return int(likeness.bySubject, 2 * subject);
}

function markShortWords(inStrand: usize, strand: LocalStrand, mark: u8): void {
  for (let at = 0; at + 7 <= strand.length; at++)
    store<u8>(inStrand + (keyOf(v128.load(strand.bases + at)) & SHORT_MASK), mark);
}

/** Looks at every third 7-mer. */
function sharedWords(inStrand: usize, start: usize, end: usize): i32 {
  let shared = 0;
  for (let at = start; at + 16 <= end; at += 12) {
    const key = keyOf(v128.load(at));
    shared += <i32>load<u8>(inStrand + (key & SHORT_MASK)) + <i32>load<u8>(inStrand + ((key >> 6) & SHORT_MASK));
    shared += <i32>load<u8>(inStrand + ((key >> 12) & SHORT_MASK)) + <i32>load<u8>(inStrand + (key >> 18));
  }
  return shared;
}

/** `side` keeps the diagonals of the two strands apart. */
export function rateStrand(likeness: LocalLikeness, strand: LocalStrand, index: LocalIndex, side: i32): void {
  const entries = index.entries;
  const bySubject = likeness.bySubject;
  markShortWords(likeness.inStrand, strand, 1);
  for (let at = 0; at + index.keyLength <= strand.length; at++) {
    const bucket = bucketAt(strand, at, index);
    if (bucket < 0) continue;
    for (let entry = word(index.buckets, bucket), end = word(index.buckets, bucket + 1); entry < end; entry++) {
      const subject = word(entries, 2 * entry);
      const diagonal = int(entries, 2 * entry + 1) - at;
      const old = int(bySubject, 2 * subject);
      if (old > 0 && abs(diagonal + side - int(bySubject, 2 * subject + 1)) <= NEAR) continue;
      const bases = index.bases + word(index.starts, subject);
      if (!isSeed(strand, at, bases + diagonal + at, index)) continue;
      const last = min(diagonal + strand.length, <i32>word(index.lengths, subject));
      if (old === 0) setWord(likeness.seeded, likeness.seededCount++, subject);
      setInt(
        bySubject,
        2 * subject,
        max(old, 1 + sharedWords(likeness.inStrand, bases + max(0, diagonal), bases + last)),
      );
      setInt(bySubject, 2 * subject + 1, diagonal + side);
    }
  }
  markShortWords(likeness.inStrand, strand, 0);
}

export function tallyLikeness(likeness: LocalLikeness, queryLength: i32): void {
  memory.fill(likeness.tally, 0, 4 * (queryLength + 1));
  for (let i: u32 = 0; i < likeness.seededCount; i++) {
    const own = likenessOf(likeness, word(likeness.seeded, i));
    setInt(likeness.tally, own, int(likeness.tally, own) + 1);
  }
}

export function clearLikeness(likeness: LocalLikeness): void {
  for (let i: u32 = 0; i < likeness.seededCount; i++) setInt(likeness.bySubject, 2 * word(likeness.seeded, i), 0);
  likeness.seededCount = 0;
}
