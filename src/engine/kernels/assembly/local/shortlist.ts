// Megablast's first pass: a cautious extension, for the score alone, picks the subjects that are aligned in full.
// Scores are in half points.
import { int, setInt, setWord, word } from '../memory';
import { EDIT_COST, runLength, UNREACHED } from './extension';
import { clearLikeness, LocalLikeness, likenessOf, NEAR, rateStrand, tallyLikeness } from './likeness';
import { bucketAt, isSeed, LocalStrand } from './strand';
import { LocalIndex } from './word-table';

/** 25 bits. */
const DROP: i32 = 26;
const LAG: i32 = (DROP + 1) / EDIT_COST + 1;
/** Subjects are scored in rounds, until fewer than one in so many of a round get on the list. */
const PATIENCE: i32 = 500;
const LEAST_ROUND: i32 = 1000;
const HOPELESS: i32 = -1;

/** One thread's list of the best subjects for the query in hand. */
@unmanaged
export class LocalShortlist {
  size: i32;
  likeness: LocalLikeness;
  /** By subject: its best score, if that was enough when found. All zero between queries. */
  scores: usize;
  /** The subjects that have a score. */
  listed: usize;
  listedCount: u32;
  /** By score: how many subjects have it. All zero between queries. */
  tally: usize;
  /** The least score that can still get on the list, and how many subjects have that or more. */
  needed: i32;
  enough: i32;
  /** By subject, two words: the `clock` up to which its latest extension went, and that one's diagonal. */
  passed: usize;
  /** Counts the query bases of all strands so far, so that `passed` need not be cleared for each. */
  clock: i32;
  mostEdits: i32;
  reach: usize;
  bestWith: usize;
  /** Of the latest extension. */
  queryBases: i32;
}

/** As `extend`, but gives up with `HOPELESS` once a gain of `needed` is out of reach. */
function gainOf(
  list: LocalShortlist,
  query: usize,
  subject: usize,
  rows: i32,
  columns: i32,
  step: i32,
  needed: i32,
): i32 {
  const reach = list.reach + ((list.mostEdits + 2) << 2);
  const bestWith = list.bestWith;
  const span = min(rows, columns);
  setInt(reach, 0, 0);
  setInt(bestWith, 0, 0);
  let best = 0;
  let bestRow = 0;
  for (let edits = 1, low = 0, high = 0; low <= high; edits++) {
    // Each edit costs at least 5 of what a perfect match would gain, and a mismatch 6.
    const ceiling = min(2 * span - 5 * edits, rows + columns - EDIT_COST * edits);
    if (ceiling <= best) break;
    if (ceiling < needed) return HOPELESS;
    const cost = EDIT_COST * edits;
    const floor = max(0, edits < LAG ? 0 : int(bestWith, edits - LAG)) - DROP + cost;
    const first = low - 1;
    const last = high + 1;
    setInt(reach, first, UNREACHED);
    setInt(reach, last, UNREACHED);
    setInt(reach, last + 1, UNREACHED);
    low = last;
    high = first - 1;
    let below = UNREACHED;
    let here = UNREACHED;
    for (let diagonal = first; diagonal <= last; diagonal++) {
      const above = int(reach, diagonal + 1);
      let row = max(max(here, below) + 1, above);
      below = here;
      here = above;
      if (2 * row - diagonal < floor || row > min(rows, columns + diagonal)) {
        setInt(reach, diagonal, UNREACHED);
        continue;
      }
      row += runLength(query + <usize>(row * step), subject + <usize>((row - diagonal) * step), step);
      setInt(reach, diagonal, row);
      low = min(low, diagonal);
      high = diagonal;
      const score = 2 * row - diagonal - cost;
      bestRow = select<i32>(row, bestRow, score > best);
      best = max(best, score);
    }
    setInt(bestWith, edits, best);
  }
  list.queryBases = bestRow;
  return best;
}

function enter(list: LocalShortlist, subject: u32, score: i32): void {
  const old = int(list.scores, subject);
  if (score < list.needed || score <= old) return;
  if (old === 0) setWord(list.listed, list.listedCount++, subject);
  else setInt(list.tally, old, int(list.tally, old) - 1);
  if (old < list.needed) list.enough++;
  setInt(list.scores, subject, score);
  setInt(list.tally, score, int(list.tally, score) + 1);
  while (list.enough - int(list.tally, list.needed) >= list.size) list.enough -= int(list.tally, list.needed++);
}

/** Scores the seed that `strand` holds. Returns the query position up to which further seeds add nothing. */
function scoreSeed(
  list: LocalShortlist,
  strand: LocalStrand,
  at: i32,
  index: LocalIndex,
  subject: u32,
  place: i32,
): i32 {
  const key = index.bases + word(index.starts, subject) + place;
  const before = strand.before;
  const after = strand.after;
  const rows = strand.length - at - after;
  const columns = <i32>word(index.lengths, subject) - place - after;
  const seed = 2 * (before + after);
  const query = strand.bases + at;
  const neededBefore = list.needed - seed - 2 * min(rows, columns);
  const left = gainOf(list, query - before, key - before, at - before, place - before, -1, neededBefore);
  if (left === HOPELESS) return strand.length;
  const right = gainOf(list, query + after, key + after, rows, columns, 1, list.needed - seed - left);
  if (right === HOPELESS) return strand.length;
  // Megablast ranks by whole points.
  enter(list, subject, (left + seed + right) & ~1);
  return at + after + list.queryBases;
}

/** Scores the subjects whose likeness is at least `least` and under `under`. */
function scoreStrand(list: LocalShortlist, strand: LocalStrand, index: LocalIndex, least: i32, under: i32): void {
  if (list.clock > 1 << 30) {
    memory.fill(list.passed, 0, 8 * index.subjects);
    list.clock = 0;
  }
  const entries = index.entries;
  const passed = list.passed;
  for (let at = 0; at + index.keyLength <= strand.length; at++) {
    const bucket = bucketAt(strand, at, index);
    if (bucket < 0) continue;
    const now = list.clock + at;
    for (let entry = word(index.buckets, bucket), end = word(index.buckets, bucket + 1); entry < end; entry++) {
      const subject = word(entries, 2 * entry);
      if (<u32>(likenessOf(list.likeness, subject) - least) >= <u32>(under - least)) continue;
      const place = int(entries, 2 * entry + 1);
      if (now < int(passed, 2 * subject) && abs(place - at - int(passed, 2 * subject + 1)) <= NEAR) continue;
      if (!isSeed(strand, at, index.bases + word(index.starts, subject) + place, index)) continue;
      setInt(passed, 2 * subject, list.clock + scoreSeed(list, strand, at, index, subject, place));
      setInt(passed, 2 * subject + 1, place - at);
    }
  }
  list.clock += strand.length;
}

/** Of the subjects that tie for the last places, the later ones stay, as in BLAST. */
function breakTies(list: LocalShortlist): void {
  for (let subject = 0, spare = list.enough - list.size; spare > 0; subject++) {
    if (int(list.scores, subject) !== list.needed) continue;
    setInt(list.scores, subject, 0);
    spare--;
  }
}

/** Returns false if there is no need for a list, since it has room for every subject that has a seed. */
export function drawUpShortlist(
  list: LocalShortlist,
  forward: LocalStrand,
  reverse: LocalStrand,
  index: LocalIndex,
): bool {
  const likeness = list.likeness;
  rateStrand(likeness, forward, index, 0);
  rateStrand(likeness, reverse, index, 1 << 30);
  const isNeeded = <i32>likeness.seededCount > list.size;
  tallyLikeness(likeness, forward.length);
  for (let under = forward.length + 1, done = 0; isNeeded && done < <i32>likeness.seededCount; ) {
    const wanted = max(max(2 * list.size, LEAST_ROUND), done >> 1);
    let least = under;
    let taken = 0;
    while (least > 1 && taken < wanted) taken += int(likeness.tally, --least);
    const listedBefore = list.listedCount;
    scoreStrand(list, forward, index, least, under);
    scoreStrand(list, reverse, index, least, under);
    if (done > 0 && PATIENCE * <i32>(list.listedCount - listedBefore) < taken) break;
    done += taken;
    under = least;
  }
  clearLikeness(likeness);
  breakTies(list);
  return isNeeded;
}

export function isListed(list: LocalShortlist, subject: u32): bool {
  return int(list.scores, subject) >= list.needed;
}

export function clearShortlist(list: LocalShortlist, queryLength: i32): void {
  for (let i: u32 = 0; i < list.listedCount; i++) setInt(list.scores, word(list.listed, i), 0);
  memory.fill(list.tally, 0, 4 * (2 * queryLength + 1));
  list.listedCount = 0;
  list.enough = 0;
}
