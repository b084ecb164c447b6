// Searches the pool for an amplicon's neighbours.
import { int, setWord, word, wordAddress } from '../memory';
import { BlockIndex, bucketSize, findBuckets, firstEntry, probeCount } from './block-index';
import { countDifferences, DifferenceCounter } from './count-differences';
import { chargeCrowd } from './crowd-index';
import { Crowd, Crowds, crowdAt, makeRoom } from './crowds';
import { Pool } from './pool-index';
import { CANDIDATE_WORK, COMPARISON_WORK, PROBE_WORK, SCATTERED_ENTRY_WORK } from './search-work';
import {
  NARROW_BITS_PER_EDIT,
  narrowBitsApart,
  WIDE_BITS_PER_EDIT,
  WIDE_SKETCH_BYTES,
  wideBitsApart,
} from './sketches';

@unmanaged
export class PoolThread {
  /** So far, in units of one entry passed over. */
  work: f64;
  counter: DifferenceCounter;
  crowds: Crowds;
  /** Room for the result of `findBuckets` in the pool's index. */
  found: usize;
  /** For each amplicon, 1 + the last one that it was compared with. Must start as zeros. */
  comparedWith: usize;
  recruiter: u32;
  /** Two words a recruit: its rank and its differences. */
  recruits: usize;
  recruitCount: u32;
  recruitLimit: u32;
}

const SMALLEST_CROWD: u32 = 32;

export function addRecruit(thread: PoolThread, rank: u32, differences: u32): void {
  const count = thread.recruitCount++;
  if (count >= thread.recruitLimit) return;
  setWord(thread.recruits, count << 1, rank);
  setWord(thread.recruits, (count << 1) + 1, differences);
}

function hasGivenUp(thread: PoolThread): bool {
  return thread.recruitCount > thread.recruitLimit;
}

function consider(pool: Pool, thread: PoolThread, candidate: u32): void {
  const recruiter = thread.recruiter;
  thread.work += CANDIDATE_WORK;
  if (abs(int(pool.lengths, candidate) - int(pool.lengths, recruiter)) > pool.differences) return;
  if (candidate < word(pool.bestRecruit, recruiter) || word(thread.comparedWith, candidate) === recruiter + 1) return;
  setWord(thread.comparedWith, candidate, recruiter + 1);
  const wide = pool.wideSketches;
  if (wide) {
    const bits = wideBitsApart(wide + recruiter * WIDE_SKETCH_BYTES, wide + candidate * WIDE_SKETCH_BYTES);
    if (bits > WIDE_BITS_PER_EDIT * pool.differences) return;
  }
  thread.work += COMPARISON_WORK;
  const seed = word(pool.sequences, recruiter);
  const differences = countDifferences(thread.counter, seed, word(pool.sequences, candidate));
  if (differences <= pool.differences) addRecruit(thread, candidate, differences);
}

function scanPoolEntries(pool: Pool, thread: PoolThread, first: u32, size: u32): void {
  const low = load<u64>(pool.narrowSketches + (thread.recruiter << 4));
  const high = load<u64>(pool.narrowSketches + (thread.recruiter << 4), 8);
  const mostBits = NARROW_BITS_PER_EDIT * pool.differences;
  const sketches = pool.entrySketches;
  thread.work += size;
  for (let at = sketches + (first << 4), end = at + (size << 4); at < end; at += 16) {
    while (at < end && narrowBitsApart(low, high, at) > mostBits) at += 16;
    if (at === end) return;
    consider(pool, thread, word(pool.index.entries, <u32>(at - sketches) >> 4));
    if (hasGivenUp(thread)) return;
  }
}

/** The entries of a crowd's index have no sketches beside them, and stay when their amplicon leaves the pool. */
function scanCrowdEntries(pool: Pool, thread: PoolThread, entries: usize, size: u32): void {
  const sketches = pool.narrowSketches;
  const low = load<u64>(sketches + (thread.recruiter << 4));
  const high = load<u64>(sketches + (thread.recruiter << 4), 8);
  const mostBits = NARROW_BITS_PER_EDIT * pool.differences;
  thread.work += size * SCATTERED_ENTRY_WORK;
  for (let i: u32 = 0; i < size; i++) {
    const rank = word(entries, i);
    if (narrowBitsApart(low, high, sketches + (rank << 4)) > mostBits || load<u8>(pool.taken + rank)) continue;
    consider(pool, thread, rank);
    if (hasGivenUp(thread)) return;
  }
}

function scanBucket(pool: Pool, thread: PoolThread, index: BlockIndex, first: u32, size: u32): void {
  if (index === pool.index) scanPoolEntries(pool, thread, first, size);
  else scanCrowdEntries(pool, thread, wordAddress(index.entries, first), size);
}

/** Returns false if the crowd's index cannot serve this recruiter, or would not halve the entries to look at. */
function searchCrowd(pool: Pool, thread: PoolThread, crowd: Crowd, size: u32): bool {
  if (!crowd.index || word(pool.bestRecruit, thread.recruiter) < crowd.bestRank) return false;
  const index = changetype<BlockIndex>(crowd.index);
  const count = findBuckets(index, word(pool.sequences, thread.recruiter), crowd.found);
  thread.work += PROBE_WORK * probeCount(index);
  let entries: u64 = 0;
  for (let i: u32 = 0; i < count; i++) entries += bucketSize(index, word(crowd.found, i));
  if (entries > size >> 1) return false;
  searchBuckets(pool, thread, index, crowd.found, count);
  return true;
}

function searchBuckets(pool: Pool, thread: PoolThread, index: BlockIndex, buckets: usize, count: u32): void {
  for (let i: u32 = 0; i < count && !hasGivenUp(thread); i++) {
    const first = firstEntry(index, word(buckets, i));
    const size = bucketSize(index, word(buckets, i));
    const address = size < SMALLEST_CROWD ? 0 : crowdAt(thread.crowds, wordAddress(index.entries, first));
    if (!address) {
      scanBucket(pool, thread, index, first, size);
      continue;
    }
    const crowd = changetype<Crowd>(address);
    if (size < crowd.size >> 1) {
      // Its index is mostly of amplicons that have left.
      crowd.index = 0;
      crowd.indexesMade = 0;
      crowd.size = 0;
    }
    const workBefore = thread.work;
    if (!searchCrowd(pool, thread, crowd, size)) scanBucket(pool, thread, index, first, size);
    chargeCrowd(pool, thread.crowds, crowd, index, size, thread.recruiter, thread.work - workBefore);
  }
}

/** Gives up once there are more recruits than the thread's limit. */
export function search(pool: Pool, thread: PoolThread, recruiter: u32): void {
  makeRoom(thread.crowds);
  thread.recruiter = recruiter;
  thread.recruitCount = 0;
  setWord(thread.comparedWith, recruiter, recruiter + 1);
  const count = findBuckets(pool.index, word(pool.sequences, recruiter), thread.found);
  searchBuckets(pool, thread, pool.index, thread.found, count);
}
