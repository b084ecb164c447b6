// The pool: the amplicons that no cluster has taken yet, indexed for a search at two or more differences.
import { JobControl } from '../job';
import { setWord, word, wordAddress } from '../memory';
import { indexOf } from '../packed';
import {
  addEntry,
  BlockIndex,
  bucketOf,
  bucketSize,
  chooseBlocks,
  countBlocks,
  firstEntry,
  listingCount,
  placeBuckets,
  reserveEntry,
} from './block-index';
import { narrowSketch, WIDE_SKETCH_BYTES, writeWideSketch } from './sketches';

@unmanaged
export class Pool {
  control: JobControl;
  count: u32;
  /** Packed sequences and their lengths, by rank. */
  sequences: usize;
  lengths: usize;
  longest: i32;
  /** The same sequences, in the order that is quickest to read. */
  inMemoryOrder: usize;
  /** For each amplicon, the best rank that it may recruit. */
  bestRecruit: usize;
  differences: i32;
  /** Its range of blocks must be whole from the start, as threads choose blocks side by side. */
  index: BlockIndex;
  /** The narrow sketch of each entry, so that a bucket is read in one sweep. */
  entrySketches: usize;
  /** d + 1 words an amplicon in each: the hashes that it is listed under, and its entries. */
  listingHashes: usize;
  listingEntries: usize;
  narrowSketches: usize;
  /** 0 when d is small, where the narrow ones suffice. Must start as zeros. */
  wideSketches: usize;
  sketchBits: usize;
  /** One byte an amplicon. */
  taken: usize;
  /** For each thread, the address of a word for each block, and that of its `PoolThread`. */
  blockKeys: usize;
  threads: usize;
  /** For `lookAhead`: a word of state and room for a few recruits for each amplicon, and the growing generation. */
  forecastStates: usize;
  forecasts: usize;
  generation: usize;
  generationLeft: i32;
  speculationsLeft: i32;
}

const AMPLICONS_PER_CALL: u32 = 1024;
const NO_ENTRY = u32.MAX_VALUE;

/** The first job of indexing: makes every amplicon's sketches and counts its blocks. */
export function describePoolMembers(job: Pool, _thread: u32): bool {
  const first = job.control.claim(AMPLICONS_PER_CALL);
  const end = min(first + AMPLICONS_PER_CALL, job.count);
  for (let i = first; i < end; i++) {
    const sequence = <usize>word(job.inMemoryOrder, i);
    const rank = indexOf(sequence);
    countBlocks(job.index, sequence, 1);
    v128.store(job.narrowSketches + (rank << 4), narrowSketch(sequence, job.sketchBits));
    if (job.wideSketches) writeWideSketch(sequence, job.wideSketches + rank * WIDE_SKETCH_BYTES);
  }
  job.control.advance(AMPLICONS_PER_CALL);
  return end < job.count;
}

function firstListing(pool: Pool, rank: u32): u32 {
  return rank * (pool.differences + 1);
}

function endOfListings(pool: Pool, rank: u32): u32 {
  return firstListing(pool, rank) + listingCount(pool.index, word(pool.lengths, rank));
}

/** The second job. */
export function choosePoolBlocks(job: Pool, thread: u32): bool {
  const first = job.control.claim(AMPLICONS_PER_CALL);
  const end = min(first + AMPLICONS_PER_CALL, job.count);
  for (let i = first; i < end; i++) {
    const sequence = <usize>word(job.inMemoryOrder, i);
    const hashes = wordAddress(job.listingHashes, firstListing(job, indexOf(sequence)));
    chooseBlocks(job.index, sequence, hashes, word(job.blockKeys, thread));
  }
  job.control.advance(AMPLICONS_PER_CALL);
  return end < job.count;
}

/** After the two jobs, for all ranks. */
export function reservePoolEntries(pool: Pool, from: u32, to: u32): void {
  for (let rank = from; rank < to; rank++) {
    for (let listing = firstListing(pool, rank), end = endOfListings(pool, rank); listing < end; listing++) {
      reserveEntry(pool.index, word(pool.listingHashes, listing));
    }
  }
  if (to === pool.count) placeBuckets(pool.index);
}

/** Last, for all ranks. */
export function enterPool(pool: Pool, from: u32, to: u32): void {
  for (let rank = from; rank < to; rank++) {
    const sketch = v128.load(pool.narrowSketches + (rank << 4));
    for (let listing = firstListing(pool, rank), end = endOfListings(pool, rank); listing < end; listing++) {
      const entry = addEntry(pool.index, word(pool.listingHashes, listing), rank);
      setWord(pool.listingEntries, listing, entry);
      v128.store(pool.entrySketches + (entry << 4), sketch);
    }
  }
}

/** Each entry is overwritten by its bucket's last, which also stays where it was: a concurrent search misses nothing. */
export function leavePool(pool: Pool, rank: u32): void {
  const index = pool.index;
  store<u8>(pool.taken + rank, 1);
  for (let listing = firstListing(pool, rank), end = endOfListings(pool, rank); listing < end; listing++) {
    const bucket = bucketOf(index, word(pool.listingHashes, listing));
    const size = bucketSize(index, bucket) - 1;
    const last = firstEntry(index, bucket) + size;
    const entry = word(pool.listingEntries, listing);
    setWord(pool.listingEntries, listing, NO_ENTRY);
    if (entry !== last) {
      const moved = word(index.entries, last);
      v128.store(pool.entrySketches + (entry << 4), v128.load(pool.entrySketches + (last << 4)));
      setWord(index.entries, entry, moved);
      let movedListing = firstListing(pool, moved);
      while (word(pool.listingEntries, movedListing) !== last) movedListing++;
      setWord(pool.listingEntries, movedListing, entry);
    }
    atomic.store<u32>(index.buckets + (bucket << 3), size, 4);
    if (size === 0) setWord(index.listed, bucket, 0);
  }
}
