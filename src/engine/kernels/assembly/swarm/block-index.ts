// An index of amplicons by their rarest blocks.
//
// Cut into blocks, an amplicon keeps one of any d + 1 of them intact in every neighbour, at most d bases from its
// place. So it is listed under its d + 1 rarest blocks, and a search looks up each block's place at every shift.
// To build one: `countBlocks` for all amplicons, `chooseBlocks` and `reserveEntry`, `placeBuckets`, then `addEntry`.
import { setWord, word, wordAddress } from '../memory';
import { BASES_PER_LOAD, basesFrom, lengthOf, maskOf } from '../packed';

@unmanaged
export class BlockIndex {
  differences: i32;
  /** Up to 16. */
  blockLength: i32;
  /** The stretch of each sequence that is cut into blocks. */
  start: i32;
  end: i32;
  /** The range of the amplicons' lengths. */
  shortest: i32;
  longest: i32;
  /** No amplicon is listed under a block outside this range. */
  firstBlock: i32;
  lastBlock: i32;
  /** There are 2^bucketBits buckets, and one more for amplicons with too few blocks. */
  bucketBits: u32;
  /** A word a bucket: how many blocks fall into it. Must start as zeros, like the next two. */
  frequency: usize;
  /** A word a bucket, with two bits set for each block that is listed there. */
  listed: usize;
  /** Two words a bucket: its first entry and its size. */
  buckets: usize;
  /** Ranks, bucket after bucket. */
  entries: usize;
}

/** A block's frequency and number share a word. Any d + 1 blocks will do, so later ones are left out. */
const BLOCK_BITS: u32 = 12;
const MOST_BLOCKS: i32 = 1 << BLOCK_BITS;
const HIGHEST_FREQUENCY: u32 = (1 << (32 - BLOCK_BITS)) - 1;
/** In place of a hash, for an amplicon with too few blocks. True hashes are odd. */
const NO_BLOCK: u32 = 0;
/** So many blocks of 16, each one base further on, lie in one load. */
const SHIFTS_PER_LOAD: i32 = BASES_PER_LOAD - 15;

export function basesInBlocks(index: BlockIndex, length: i32): i32 {
  return max(min(length, index.end) - index.start, 0);
}

function blockCount(index: BlockIndex, sequence: usize): i32 {
  return min((basesInBlocks(index, lengthOf(sequence)) + index.blockLength - 1) / index.blockLength, MOST_BLOCKS);
}

export function listingCount(index: BlockIndex, length: i32): u32 {
  return basesInBlocks(index, length) > index.differences * index.blockLength ? index.differences + 1 : 1;
}

export function bucketOf(index: BlockIndex, hash: u32): u32 {
  return hash === NO_BLOCK ? 1 << index.bucketBits : hash >> (32 - index.bucketBits);
}

export function firstEntry(index: BlockIndex, bucket: u32): u32 {
  return load<u32>(index.buckets + (bucket << 3));
}

export function bucketSize(index: BlockIndex, bucket: u32): u32 {
  return atomic.load<u32>(index.buckets + (bucket << 3), 4);
}

function hashOf(bases: u32, block: i32): u32 {
  return (<u32>((<u64>bases * 0x9e3779b97f4a7c15) >> 32) + <u32>block * 0x85ebca6b) | 1;
}

function marksOf(hash: u32): u32 {
  return (1 << (hash >> 1)) | (1 << (hash >> 6));
}

/** Every sequence is taken to go on with A's, so that its last few bases make a block too. */
function paddedBases(sequence: usize, start: i32): u64 {
  const left = lengthOf(sequence) - start;
  return left < BASES_PER_LOAD ? basesFrom(sequence, start) & maskOf(left) : basesFrom(sequence, start);
}

function hashOfBlock(sequence: usize, start: i32, block: i32, blockLength: i32): u32 {
  return hashOf(<u32>(paddedBases(sequence, start + block * blockLength) & maskOf(blockLength)), block);
}

/** Threads may lose each other's counts, which only guide the choice of blocks. */
export function countBlocks(index: BlockIndex, sequence: usize, weight: u32): void {
  const start = index.start;
  const blockLength = index.blockLength;
  const frequency = index.frequency;
  const shift = 32 - index.bucketBits;
  for (let block = blockCount(index, sequence) - 1; block >= 0; block--) {
    const bucket = hashOfBlock(sequence, start, block, blockLength) >> shift;
    setWord(frequency, bucket, word(frequency, bucket) + weight);
  }
}

/**
 * Writes `listingCount` hashes, and widens the index's range of blocks to hold them. `keys` has a word a block.
 * Returns how often other amplicons have these blocks.
 */
export function chooseBlocks(index: BlockIndex, sequence: usize, hashes: usize, keys: usize): u32 {
  const wanted = listingCount(index, lengthOf(sequence));
  setWord(hashes, 0, NO_BLOCK);
  if (wanted === 1) return u32.MAX_VALUE;
  const start = index.start;
  const blockLength = index.blockLength;
  const frequency = index.frequency;
  const shift = 32 - index.bucketBits;
  const blocks = blockCount(index, sequence);
  for (let block = 0; block < blocks; block++) {
    const bucket = hashOfBlock(sequence, start, block, blockLength) >> shift;
    setWord(keys, block, (min(word(frequency, bucket), HIGHEST_FREQUENCY) << BLOCK_BITS) | block);
  }
  let least: u32 = 0;
  let sharing: u32 = 0;
  for (let i: u32 = 0; i < wanted; i++) {
    // Keys that are already chosen wrap round to the top.
    let step = u32.MAX_VALUE;
    for (let block = 0; block < blocks; block++) step = min(step, word(keys, block) - least);
    const block = <i32>(least + step) & (MOST_BLOCKS - 1);
    sharing += ((least + step) >> BLOCK_BITS) - 1;
    least += step + 1;
    setWord(hashes, i, hashOfBlock(sequence, start, block, blockLength));
    if (block < index.firstBlock) index.firstBlock = block;
    if (block > index.lastBlock) index.lastBlock = block;
  }
  return sharing;
}

function growBucket(index: BlockIndex, bucket: u32): u32 {
  const size = load<u32>(index.buckets + (bucket << 3), 4);
  store<u32>(index.buckets + (bucket << 3), size + 1, 4);
  return size;
}

export function reserveEntry(index: BlockIndex, hash: u32): void {
  const bucket = bucketOf(index, hash);
  setWord(index.listed, bucket, word(index.listed, bucket) | marksOf(hash));
  growBucket(index, bucket);
}

/** Gives each bucket the room that was reserved, and empties it. */
export function placeBuckets(index: BlockIndex): void {
  let next: u32 = 0;
  for (let at = index.buckets, last = at + (8 << index.bucketBits); at <= last; at += 8) {
    const size = load<u32>(at, 4);
    store<u64>(at, next);
    next += size;
  }
}

export function addEntry(index: BlockIndex, hash: u32, rank: u32): u32 {
  const bucket = bucketOf(index, hash);
  const entry = firstEntry(index, bucket) + growBucket(index, bucket);
  setWord(index.entries, entry, rank);
  return entry;
}

/** The look-ups of one search, at most. */
export function probeCount(index: BlockIndex): u32 {
  return max(index.lastBlock - index.firstBlock + 1, 0) * (2 * index.differences + 1) + 1;
}

/** Writes the hashes of `count` blocks, each one base further on, that pass `listed`. Returns the next address. */
function keepListed(index: BlockIndex, bases: u64, count: i32, block: i32, next: usize): usize {
  const mask = <u32>maskOf(index.blockLength);
  const listed = index.listed;
  const shift = 32 - index.bucketBits;
  for (; count > 0; count--, bases >>= 2) {
    const hash = hashOf(<u32>bases & mask, block);
    const marks = word(listed, hash >> shift);
    store<u32>(next, hash);
    next = wordAddress(next, (marks >> (hash >> 1)) & (marks >> (hash >> 6)) & 1);
  }
  return next;
}

/** Writes the buckets that may list neighbours of the sequence, at most `probeCount`, and returns how many. */
export function findBuckets(index: BlockIndex, sequence: usize, found: usize): u32 {
  const differences = index.differences;
  const length = lengthOf(sequence);
  // A shift beyond the difference in length takes one edit to make and one to undo.
  const leastShift = max(-differences, (length - index.longest - differences + 1) >> 1);
  const mostShift = min(differences, (length - index.shortest + differences) >> 1);
  let end = found;
  for (let block = index.firstBlock; block <= index.lastBlock; block++) {
    const place = index.start + block * index.blockLength;
    if (place + leastShift >= length) break;
    const stop = min(length, place + mostShift + 1);
    for (let start = max(0, place + leastShift); start < stop; start += SHIFTS_PER_LOAD) {
      end = keepListed(index, paddedBases(sequence, start), min(stop - start, SHIFTS_PER_LOAD), block, end);
    }
  }
  let count: u32 = 0;
  // In a repeat, the same bases come back at the next shift or the one after.
  for (let at = found, previous = NO_BLOCK, beforePrevious = NO_BLOCK; at < end; at += 4) {
    const hash = load<u32>(at);
    if (hash !== previous && hash !== beforePrevious) setWord(found, count++, bucketOf(index, hash));
    beforePrevious = previous;
    previous = hash;
  }
  if (listingCount(index, length - differences) === 1) setWord(found, count++, bucketOf(index, NO_BLOCK));
  return count;
}
