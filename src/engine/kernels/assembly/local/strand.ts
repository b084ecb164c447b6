import { maskLowComplexity } from './dust';
import { runLength } from './extension';
import { bucketOf, keyOf, LocalIndex } from './word-table';

const QUERY_OTHER: u8 = 8;

/** One strand of the query in hand. */
@unmanaged
export class LocalStrand {
  /** With margins. */
  bases: usize;
  length: i32;
  wordSize: i32;
  dust: u32;
  mask: usize;
  hasMask: u32;
  dustScratch: usize;
  /** The latest seed: how far its exact match goes before and from its key. */
  before: i32;
  after: i32;
}

export function loadStrand(strand: LocalStrand, letters: usize, length: i32, isReverse: bool): void {
  for (let i = 0; i < length; i++) {
    const letter = <u32>load<u8>(letters + i);
    const code = (letter >> 1) & 3;
    const isBase = letter === ((0x47544341 >> (code << 3)) & 255);
    store<u8>(strand.bases + (isReverse ? length - 1 - i : i), isBase ? code ^ (isReverse ? 2 : 0) : QUERY_OTHER);
  }
  store<u8>(strand.bases - 1, QUERY_OTHER);
  store<u8>(strand.bases + length, QUERY_OTHER);
  strand.length = length;
  strand.hasMask = 0;
}

/** The bucket of the key that starts at `at`, or −1 if that holds an ambiguous letter. */
export function bucketAt(strand: LocalStrand, at: i32, index: LocalIndex): i32 {
  const codes = v128.load(strand.bases + at);
  if (i8x16.bitmask(i8x16.shl(codes, 4)) & ((1 << index.keyLength) - 1)) return -1;
  return bucketOf(index, keyOf(codes) & (<u32>-1 >> (32 - 2 * index.keyLength)));
}

function hasAny(mask: usize, length: i32): bool {
  let found = 0;
  for (let at = 0; at < length; at += 16) {
    found |= i8x16.bitmask(i8x16.shl(v128.load(mask + at), 7)) & ((1 << min(16, length - at)) - 1);
  }
  return found !== 0;
}

/** The mask is made only for a strand that has a seed, which in a search for contaminants is rare. */
function holdsUnmaskedWord(strand: LocalStrand, start: i32, end: i32): bool {
  if (!strand.hasMask) maskLowComplexity(strand.bases, strand.length, strand.mask, strand.dustScratch);
  strand.hasMask = 1;
  if (!hasAny(strand.mask + start, end - start)) return true;
  let run = 0;
  for (let at = start; at < end && run < strand.wordSize; at++) run = load<u8>(strand.mask + at) ? 0 : run + 1;
  return run >= strand.wordSize;
}

/** Whether the subject's key at `key` is the first of an exact match that is long enough. */
export function isSeed(strand: LocalStrand, at: i32, key: usize, index: LocalIndex): bool {
  const after = runLength(strand.bases + at, key, 1);
  if (after < index.keyLength) return false;
  const before = runLength(strand.bases + at, key, -1);
  if (before >= index.stride || before + after < strand.wordSize) return false;
  strand.before = before;
  strand.after = after;
  return !strand.dust || holdsUnmaskedWord(strand, at - before, at + after);
}
