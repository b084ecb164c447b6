// The end of the halving join: all pairs of a small group meet by their sketches. The few that pass are candidates,
// and are compared from end to end in batches, whose cache misses overlap.
import { withinTwoEdits } from '../edit-distance';
import { word, wordAddress } from '../memory';
import { indexOf, lengthOf, matchLength } from '../packed';
import { moveBytes } from '../text';
import { SKETCH_BITS_PER_EDIT, sketchAt } from './join-sketches';
import { Group, JoinJob, JoinThread } from './join-state';

const SKETCH_BLOCK: u32 = 512;
const MOST_CANDIDATES: u32 = 4096;
const CANDIDATE_BATCH: u32 = 128;
/** With more, as among sequences of low complexity, it is quicker to split the group. */
const CANDIDATES_PER_ITEM: u32 = 4;

@unmanaged
class Candidate {
  /** Items, and then their sequences. With two edits, `b` is the seeker. */
  a: usize;
  b: usize;
  ownedStart: i32;
  ownedEnd: i32;
}

function candidateAt(thread: JoinThread, index: u32): Candidate {
  return changetype<Candidate>(thread.candidates + index * offsetof<Candidate>());
}

function addCandidate(thread: JoinThread, group: Group, first: u32, second: u32): void {
  const candidate = candidateAt(thread, thread.candidateCount++);
  candidate.a = select<u32>(second, first, thread.unit.firstSeeks);
  candidate.b = select<u32>(first, second, thread.unit.firstSeeks);
  candidate.ownedStart = group.main.first;
  candidate.ownedEnd = group.ownedEnd;
}

function isOwnPair(candidate: Candidate): bool {
  const a = candidate.a;
  const b = candidate.b;
  const matched = matchLength(a, 0, b, 0, min(lengthOf(a), lengthOf(b)));
  const rest = max(lengthOf(a), lengthOf(b)) - matched - 1;
  if (matched < candidate.ownedStart || matched >= candidate.ownedEnd || rest < 0) return false;
  return matchLength(a, lengthOf(a) - rest, b, lengthOf(b) - rest, rest) === rest;
}

function listPairs(job: JoinJob, thread: JoinThread): void {
  // Over the candidates that are done with, so that threads seldom meet at the shared list.
  const pairs = thread.candidates;
  let count: u32 = 0;
  for (let i: u32 = 0; i < thread.candidateCount; i++) {
    const candidate = candidateAt(thread, i);
    if (!isOwnPair(candidate)) continue;
    store<u64>(pairs + (count++ << 3), ((<u64>indexOf(candidate.b)) << 32) | indexOf(candidate.a));
  }
  const first = atomic.add<u32>(changetype<usize>(job), count, offsetof<JoinJob>('pairCount'));
  if (first + count <= job.pairCapacity) moveBytes(0, job.pairs + (first << 3), pairs, pairs + (count << 3));
}

function lowerAtomically(address: usize, value: u32): void {
  for (let seen = atomic.load<u32>(address); value < seen; ) seen = atomic.cmpxchg<u32>(address, seen, value);
}

function keepLowest(job: JoinJob, thread: JoinThread): void {
  let touched: u32 = 0;
  for (let i: u32 = 0; i < thread.candidateCount; i++) touched |= word(job.lowest, indexOf(candidateAt(thread, i).b));
  thread.touched = touched;
  for (let i: u32 = 0; i < thread.candidateCount; i++) {
    const a = candidateAt(thread, i).a;
    const b = candidateAt(thread, i).b;
    const lowest = wordAddress(job.lowest, indexOf(b));
    if (indexOf(a) < load<u32>(lowest) && withinTwoEdits(a, 0, lengthOf(a), b, 0, lengthOf(b))) {
      lowerAtomically(lowest, indexOf(a));
    }
  }
}

export function settleCandidates(job: JoinJob, thread: JoinThread): void {
  let touched: u32 = 0;
  for (let i: u32 = 0; i < thread.candidateCount; i++) {
    const candidate = candidateAt(thread, i);
    const a = word(job.sequences, candidate.a);
    const b = word(job.sequences, candidate.b);
    candidate.a = a;
    candidate.b = b;
    touched |= indexOf(a) | indexOf(b) | load<u32>(a, 56) | load<u32>(b, 56);
  }
  thread.touched = touched;
  if (job.edits === 1) listPairs(job, thread);
  else keepLowest(job, thread);
  thread.candidateCount = 0;
}

/** The first place from `at` whose sketch differs from the given one in at most `limit` bits. One must follow. */
function nextNear(at: usize, low: u64, high: u64, limit: u32): usize {
  while (<u32>(popcnt(load<u64>(at) ^ low) + popcnt(load<u64>(at, 8) ^ high)) > limit) at += 16;
  return at;
}

/**
 * Adds the candidates between each of `rows` and each of `columns`, or if these are one list, each later one.
 * Gives up if the thread would then have more than `most`.
 */
function screen(
  job: JoinJob,
  thread: JoinThread,
  group: Group,
  rows: usize,
  rowCount: u32,
  columns: usize,
  columnCount: u32,
  most: u32,
): bool {
  const all = job.sketches;
  const block = thread.sketches;
  const end = block + (columnCount << 4);
  const limit = job.edits * SKETCH_BITS_PER_EDIT;
  for (let i: u32 = 0; i < columnCount; i++) v128.store(block + (i << 4), sketchAt(all, word(columns, i)));
  for (let row: u32 = 0; row < rowCount; row++) {
    const item = word(rows, row);
    const sketch = sketchAt(all, item);
    const low = i64x2.extract_lane(sketch, 0);
    const high = i64x2.extract_lane(sketch, 1);
    v128.store(end, sketch); // ends the search
    const start = rows === columns ? block + ((row + 1) << 4) : block;
    for (let at = nextNear(start, low, high, limit); at < end; at = nextNear(at + 16, low, high, limit)) {
      if (thread.candidateCount === most) return false;
      const other = word(columns, (at - block) >> 4);
      if (rows === group.firsts) addCandidate(thread, group, item, other);
      else addCandidate(thread, group, other, item);
    }
  }
  return true;
}

/** Compares a group directly, unless its sketches are too much alike. A self-join must fit in one block. */
export function compareBySketches(job: JoinJob, thread: JoinThread, group: Group): bool {
  if (thread.candidateCount >= CANDIDATE_BATCH) settleCandidates(job, thread);
  const before = thread.candidateCount;
  const most = min(before + CANDIDATES_PER_ITEM * group.count, MOST_CANDIDATES);
  const firstsAreRows = group.firstCount <= group.secondCount;
  const rows = firstsAreRows || group.secondCount === 0 ? group.firsts : group.seconds;
  const rowCount = rows === group.firsts ? group.firstCount : group.secondCount;
  const columns = firstsAreRows ? group.seconds : group.firsts;
  const columnCount = max(group.firstCount, group.secondCount);
  for (let done: u32 = 0; done < columnCount; done += SKETCH_BLOCK) {
    const count = min(columnCount - done, SKETCH_BLOCK);
    if (screen(job, thread, group, rows, rowCount, wordAddress(columns, done), count, most)) continue;
    thread.candidateCount = before;
    return false;
  }
  return true;
}

/** For a group whose windows are too short to split, and which is therefore small. */
export function compareAllPairs(job: JoinJob, thread: JoinThread, group: Group): void {
  const isSelfJoin = group.secondCount === 0;
  const others = isSelfJoin ? group.firsts : group.seconds;
  const otherCount = isSelfJoin ? group.firstCount : group.secondCount;
  for (let i: u32 = 0; i < group.firstCount; i++) {
    for (let j = isSelfJoin ? i + 1 : 0; j < otherCount; j++) {
      if (thread.candidateCount >= CANDIDATE_BATCH) settleCandidates(job, thread);
      addCandidate(thread, group, word(group.firsts, i), word(others, j));
    }
  }
}
