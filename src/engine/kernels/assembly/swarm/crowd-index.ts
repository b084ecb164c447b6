// Decides when a crowd gets an index, and makes it.
import { int, setWord, word, wordAddress } from '../memory';
import { lengthOf, matchLength } from '../packed';
import {
  addEntry,
  BlockIndex,
  basesInBlocks,
  chooseBlocks,
  countBlocks,
  listingCount,
  placeBuckets,
  probeCount,
  reserveEntry,
} from './block-index';
import { allocateWords, allocateZeros, Crowd, Crowds } from './crowds';
import { Pool } from './pool-index';
import { INDEXING_WORK_PER_BLOCK, PROBE_WORK, WORK_PER_FOUND_ENTRY } from './search-work';

const LEAST_BUCKET_BITS: u32 = 8;
const SAMPLE_SIZE: u32 = 48;
const SAMPLE_BITS: u32 = 12;
const LONGEST_BLOCK: i32 = 16;
const TYPICAL_BLOCK: i32 = 8;
const SHORTEST_BLOCK: i32 = 2;
/** Fetching an amplicon takes as long as indexing a few blocks. */
const FEWEST_BLOCKS_OF_WORK: i32 = 12;

function mostProbes(pool: Pool, bases: i32, blockLength: i32): u32 {
  return (bases / blockLength + 1) * (2 * pool.differences + 1) + 1;
}

function probeWork(pool: Pool, bases: i32, blockLength: i32): u32 {
  return PROBE_WORK * mostProbes(pool, bases, blockLength);
}

/** Writes the ranks that the recruiter could take, and returns their count. */
function listMembers(pool: Pool, crowd: Crowd, members: usize): u32 {
  let count: u32 = 0;
  for (let i: u32 = 0; i < crowd.size; i++) {
    const rank = word(crowd.entries, i);
    if (rank >= crowd.bestRank && !load<u8>(pool.taken + rank)) setWord(members, count++, rank);
  }
  return count;
}

/** Counts the blocks of every `step`-th member afresh. Later searches are likely to be like the recruiter's. */
function countMembers(pool: Pool, index: BlockIndex, members: usize, count: u32, step: u32, recruiter: u32): void {
  memory.fill(index.frequency, 0, 4 << index.bucketBits);
  countBlocks(index, word(pool.sequences, recruiter), (count / step) >> 3);
  for (let i: u32 = 0; i < count; i += step) countBlocks(index, word(pool.sequences, word(members, i)), 1);
}

/** Leaves out a start and an end that all of a sample share. */
function chooseStretch(pool: Pool, index: BlockIndex, members: usize, count: u32, recruiter: u32): void {
  const model = <usize>word(pool.sequences, recruiter);
  const length = lengthOf(model);
  let start = length;
  let end = 0;
  for (let i: u32 = 0; i < count; i += count / SAMPLE_SIZE + 1) {
    const member = <usize>word(pool.sequences, word(members, i));
    start = matchLength(model, 0, member, 0, min(start, lengthOf(member)));
    if (lengthOf(member) !== length) end = pool.longest;
    while (end < length) {
      const mismatch = end + matchLength(model, end, member, end, length - end);
      if (mismatch === length) break;
      end = mismatch + 1;
    }
  }
  index.start = start;
  index.end = end;
}

/** Long blocks suit sequences of low complexity, and short ones those that differ in a short stretch. A sample decides. */
function chooseBlockLength(
  pool: Pool,
  crowds: Crowds,
  index: BlockIndex,
  members: usize,
  count: u32,
  recruiter: u32,
): i32 {
  const step = count / SAMPLE_SIZE + 1;
  const sampled = <f64>((count + step - 1) / step);
  let best = LONGEST_BLOCK;
  let leastWork = Infinity;
  for (let blockLength = LONGEST_BLOCK; blockLength >= SHORTEST_BLOCK; blockLength >>= 1) {
    let work = <f64>probeWork(pool, basesInBlocks(index, int(pool.lengths, recruiter)), blockLength);
    if (work >= leastWork) break;
    index.blockLength = blockLength;
    countMembers(pool, index, members, count, step, recruiter);
    for (let i: u32 = 0; i < count; i += step) {
      const sharing = chooseBlocks(index, word(pool.sequences, word(members, i)), index.entries, crowds.blockKeys);
      work += (min(sampled, <f64>sharing) / sampled) * <f64>(step * WORK_PER_FOUND_ENTRY);
    }
    if (work < leastWork) best = blockLength;
    leastWork = min(leastWork, work);
  }
  return best;
}

function enterMembers(pool: Pool, crowds: Crowds, index: BlockIndex, members: usize, count: u32): void {
  const hashes = allocateWords(crowds, count * (pool.differences + 1));
  index.firstBlock = pool.longest;
  index.lastBlock = -1;
  index.shortest = pool.longest;
  index.longest = 0;
  let listing: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const rank = word(members, i);
    const length = int(pool.lengths, rank);
    index.shortest = min(index.shortest, length);
    index.longest = max(index.longest, length);
    chooseBlocks(index, word(pool.sequences, rank), wordAddress(hashes, listing), crowds.blockKeys);
    const end = listing + listingCount(index, length);
    while (listing < end) reserveEntry(index, word(hashes, listing++));
  }
  placeBuckets(index);
  listing = 0;
  for (let i: u32 = 0; i < count; i++) {
    const rank = word(members, i);
    const end = listing + listingCount(index, word(pool.lengths, rank));
    while (listing < end) addEntry(index, word(hashes, listing++), rank);
  }
}

/** Indexes those amplicons of a crowd that the recruiter could take, if there is room. */
function indexCrowd(pool: Pool, crowds: Crowds, crowd: Crowd, size: u32, recruiter: u32): void {
  const bucketBits = max(LEAST_BUCKET_BITS, 32 - clz(size));
  const buckets: u32 = (1 << bucketBits) + 1;
  const listings = size * (pool.differences + 1);
  const probes = mostProbes(pool, pool.longest, SHORTEST_BLOCK);
  const words = 3 * <u64>buckets + (1 << max(bucketBits, SAMPLE_BITS)) + 2 * <u64>listings + size + probes;
  const bytes = 4 * words + offsetof<BlockIndex>();
  if (bytes > crowds.roomBytes - crowds.usedBytes) {
    if (bytes <= crowds.roomBytes) crowds.isFull = 1;
    return;
  }
  const index = changetype<BlockIndex>(allocateWords(crowds, offsetof<BlockIndex>() >> 2));
  index.differences = pool.differences;
  index.listed = allocateZeros(crowds, buckets);
  index.buckets = allocateZeros(crowds, 2 * buckets);
  index.entries = allocateWords(crowds, listings);
  crowd.index = changetype<usize>(index);
  crowd.size = size;
  crowd.bestRank = word(pool.bestRecruit, recruiter);

  const keptBytes = crowds.usedBytes;
  const members = allocateWords(crowds, size);
  const count = listMembers(pool, crowd, members);
  index.frequency = allocateWords(crowds, 1 << max(bucketBits, SAMPLE_BITS));
  index.bucketBits = SAMPLE_BITS;
  chooseStretch(pool, index, members, count, recruiter);
  index.blockLength = chooseBlockLength(pool, crowds, index, members, count, recruiter);
  index.bucketBits = bucketBits;
  countMembers(pool, index, members, count, 1, recruiter);
  enterMembers(pool, crowds, index, members, count);
  crowds.usedBytes = keptBytes;
  crowd.found = allocateWords(crowds, probeCount(index));
}

/** Adds the work of one search to the debt of a crowd in `outer`, and makes a new index once that would pay for one. */
export function chargeCrowd(
  pool: Pool,
  crowds: Crowds,
  crowd: Crowd,
  outer: BlockIndex,
  size: u32,
  recruiter: u32,
  work: f64,
): void {
  const bases = basesInBlocks(outer, int(pool.lengths, recruiter));
  crowd.debt += max(0, work - <f64>probeWork(pool, bases, TYPICAL_BLOCK));
  const blocks = max(bases / TYPICAL_BLOCK, FEWEST_BLOCKS_OF_WORK);
  const indexingWork = <u64>(size + 2 * SAMPLE_SIZE) * blocks * INDEXING_WORK_PER_BLOCK;
  if (crowd.debt < crowds.patience * <f64>(indexingWork << crowd.indexesMade)) return;
  indexCrowd(pool, crowds, crowd, size, recruiter);
  crowd.debt = 0;
  crowd.indexesMade++;
}
