// A crowd is a large bucket. Its amplicons share a block, so they often share most others, and searching it again and
// again would take quadratic time. Once it has cost as much as an index of its own would, it gets one: of the blocks
// that are rare within the crowd. The buckets of that index may become crowds in turn.
//
// Each thread keeps its own, and forgets them all when its room is used up.
import { int, setWord, word, wordAddress } from '../memory';
import {
  addEntry,
  BlockIndex,
  blockCount,
  chooseBlocks,
  countBlocks,
  listingCount,
  placeBuckets,
  probeCount,
  reserveEntry,
} from './block-index';
import { Pool } from './pool-index';
import { INDEXING_WORK_PER_BLOCK, PROBE_WORK, WORK_PER_FOUND_ENTRY } from './search-work';

@unmanaged
export class Crowds {
  /** The debt at which a crowd gets an index, as a share of the work of making it. */
  patience: f64;
  /** An open hash table of 2^tableBits `Crowd`s. Must start as zeros. */
  table: usize;
  tableBits: u32;
  count: u32;
  /** For their indexes. */
  room: usize;
  roomBytes: u32;
  usedBytes: u32;
  isFull: u32;
  /** A word for each block. */
  blockKeys: usize;
}

@unmanaged
export class Crowd {
  /** The work that an index could have saved, since the last one was made. */
  debt: f64;
  /** The address of the bucket's entries, which is the key. */
  entries: usize;
  /** The address of a `BlockIndex`, or 0. */
  index: usize;
  /** Room for the result of `findBuckets`. */
  found: usize;
  /** The bucket's size when the index was made, and the best rank that it could hold. */
  size: u32;
  bestRank: u32;
  /** Each further index must wait twice as long. */
  indexesMade: u32;
}

const LEAST_BUCKET_BITS: u32 = 8;
const SAMPLE_SIZE: u32 = 48;
const SAMPLE_BITS: u32 = 12;
const LONGEST_BLOCK: i32 = 16;
const TYPICAL_BLOCK: i32 = 8;
const SHORTEST_BLOCK: i32 = 2;

function probingWork(pool: Pool, length: i32, blockLength: i32): u32 {
  return PROBE_WORK * blockCount(length, blockLength) * (2 * pool.differences + 1);
}

/** Call between searches. */
export function makeRoom(crowds: Crowds): void {
  if (!crowds.isFull) return;
  memory.fill(crowds.table, 0, offsetof<Crowd>() << crowds.tableBits);
  crowds.count = 0;
  crowds.usedBytes = 0;
  crowds.isFull = 0;
}

function crowdIn(crowds: Crowds, slot: u32): Crowd {
  return changetype<Crowd>(crowds.table + slot * offsetof<Crowd>());
}

/** The address of the `Crowd` for a bucket's entries, or 0 if there is no room for another. */
export function crowdAt(crowds: Crowds, entries: usize): usize {
  const mask: u32 = (1 << crowds.tableBits) - 1;
  let slot = (<u32>entries * 0x9e3779b1) >> (32 - crowds.tableBits);
  while (crowdIn(crowds, slot).entries && crowdIn(crowds, slot).entries !== entries) slot = (slot + 1) & mask;
  const crowd = crowdIn(crowds, slot);
  if (!crowd.entries) {
    if (crowds.count > mask >> 1) {
      crowds.isFull = 1;
      return 0;
    }
    crowds.count++;
    crowd.entries = entries;
  }
  return changetype<usize>(crowd);
}

function allocateWords(crowds: Crowds, count: u32): usize {
  const address = crowds.room + crowds.usedBytes;
  crowds.usedBytes += count << 2;
  return address;
}

function allocateZeros(crowds: Crowds, count: u32): usize {
  const address = allocateWords(crowds, count);
  memory.fill(address, 0, count << 2);
  return address;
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
    let work = <f64>probingWork(pool, word(pool.lengths, recruiter), blockLength);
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
  const probes = blockCount(pool.longest, SHORTEST_BLOCK) * (2 * pool.differences + 1) + 1;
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
  index.blockLength = chooseBlockLength(pool, crowds, index, members, count, recruiter);
  index.bucketBits = bucketBits;
  countMembers(pool, index, members, count, 1, recruiter);
  enterMembers(pool, crowds, index, members, count);
  crowds.usedBytes = keptBytes;
  crowd.found = allocateWords(crowds, probeCount(index));
}

/** Adds the work of one search to the crowd's debt, and makes a new index once that would have paid for one. */
export function chargeCrowd(pool: Pool, crowds: Crowds, crowd: Crowd, size: u32, recruiter: u32, work: f64): void {
  const length = word(pool.lengths, recruiter);
  crowd.debt += max(0, work - <f64>probingWork(pool, length, TYPICAL_BLOCK));
  const indexingWork = <u64>(size + 2 * SAMPLE_SIZE) * blockCount(length, TYPICAL_BLOCK) * INDEXING_WORK_PER_BLOCK;
  if (crowd.debt < crowds.patience * <f64>(indexingWork << crowd.indexesMade)) return;
  indexCrowd(pool, crowds, crowd, size, recruiter);
  crowd.debt = 0;
  crowd.indexesMade++;
}
