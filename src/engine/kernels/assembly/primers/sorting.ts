import { JobControl } from '../job';
import { setWord, word } from '../memory';
import { copyBackwards, copyForwards } from './copies';
import { cutBestLink, exactTags, LINK_BYTES, nearestTags, OligoLink, ReadStretch, skipRepeatedFronts } from './links';

const READS_A_UNIT: u32 = 32;

// How far a read got. The order is that of `OUTCOMES` in reads/read-sorter.ts.
const NO_OUTER: u32 = 0;
const NO_INNER: u32 = 1;
const TOO_SHORT: u32 = 2;
const TOO_LONG: u32 = 3;
const KEPT: u32 = 4;
const OUTCOME_BITS: u32 = 3;
const OUTCOME_MASK: u32 = 7;

/** One mate's records. What is kept of each goes to the same offsets in `copy`, and its spans are narrowed to that. */
@unmanaged
export class TrimmedReads {
  text: usize;
  copy: usize;
  headerStarts: usize;
  headerEnds: usize;
  starts: usize;
  ends: usize;
  /** 0 without qualities. */
  qualityStarts: usize;
  qualityEnds: usize;
}

@unmanaged
export class ReadSortingJob {
  control: JobControl;
  count: u32;
  reads: TrimmedReads;
  /** 0 for single reads. */
  mates: usize;
  /** The lists of outer links. That of the reverse strand may be empty. */
  forward: usize;
  forwardEnd: usize;
  reverse: usize;
  reverseEnd: usize;
  /** Whether the outer links are the primers, with the tags beside them; otherwise they are the tags. */
  primersFirst: u32;
  nearestTags: u32;
  outerAnchored: u32;
  innerAnchored: u32;
  minLength: u32;
  maxLength: u32;
  /** Two `ReadStretch`es for each thread, 64 bytes apart. */
  stretches: usize;
  /** For each read, 16 × (1 + its row, or 0) + 8 on the reverse strand + how far it got. */
  results: usize;
}

function setWhole(job: ReadSortingJob, record: u32, stretch: ReadStretch): void {
  const reads = job.reads;
  const mates = changetype<TrimmedReads>(job.mates);
  stretch.start = reads.text + word(reads.starts, record);
  stretch.end = reads.text + word(reads.ends, record);
  stretch.mateStart = job.mates ? mates.text + word(mates.starts, record) : 0;
  stretch.mateEnd = job.mates ? mates.text + word(mates.ends, record) : 0;
}

function resultOf(link: usize, outcome: u32): u32 {
  return ((changetype<OligoLink>(link).row + 1) << (OUTCOME_BITS + 1)) | outcome;
}

function tryStrand(job: ReadSortingJob, first: usize, last: usize, record: u32, insert: ReadStretch): u32 {
  setWhole(job, record, insert);
  const found = cutBestLink(first, last, insert, job.outerAnchored !== 0);
  if (!found) return NO_OUTER;
  const outer = changetype<OligoLink>(found);
  let inner: usize;
  if (job.primersFirst) {
    const whole = changetype<ReadStretch>(changetype<usize>(insert) + offsetof<ReadStretch>());
    setWhole(job, record, whole);
    if (!job.mates) skipRepeatedFronts(outer.front, insert);
    inner = exactTags(outer, insert, whole);
    if (!inner && job.nearestTags) inner = nearestTags(outer, insert, whole);
    if (!inner) return NO_INNER;
  } else {
    inner = cutBestLink(outer.inner, outer.innerEnd, insert, job.innerAnchored !== 0);
    if (!inner) return outer.innerEnd - outer.inner === LINK_BYTES ? resultOf(found, NO_INNER) : NO_INNER;
  }
  const length = <u32>(insert.end - insert.start);
  const mateLength = job.mates ? <u32>(insert.mateEnd - insert.mateStart) : length;
  if (min(length, mateLength) < job.minLength) return resultOf(inner, TOO_SHORT);
  return resultOf(inner, max(length, mateLength) > job.maxLength ? TOO_LONG : KEPT);
}

function keep(reads: TrimmedReads, record: u32, start: usize, end: usize, turnOver: bool): void {
  const text = reads.text;
  const header = word(reads.headerStarts, record);
  copyForwards(reads.copy + header, text + header, word(reads.headerEnds, record) - header);
  const offset = <u32>(start - text);
  const length = <u32>(end - start);
  if (turnOver) copyBackwards(reads.copy + offset, start, length, true);
  else copyForwards(reads.copy + offset, start, length);
  if (reads.qualityStarts) {
    const scores = word(reads.qualityStarts, record) + offset - word(reads.starts, record);
    if (turnOver) copyBackwards(reads.copy + scores, text + scores, length, false);
    else copyForwards(reads.copy + scores, text + scores, length);
    setWord(reads.qualityStarts, record, scores);
    setWord(reads.qualityEnds, record, scores + length);
  }
  setWord(reads.starts, record, offset);
  setWord(reads.ends, record, offset + length);
}

export function sortReads(job: ReadSortingJob, thread: u32): bool {
  const first = job.control.claim(READS_A_UNIT);
  if (first >= job.count) return false;
  const insert = changetype<ReadStretch>(job.stretches + 64 * thread);
  for (let record = first; record < min(first + READS_A_UNIT, job.count); record++) {
    let result = tryStrand(job, job.forward, job.forwardEnd, record, insert);
    let isReverse = false;
    if ((result & OUTCOME_MASK) !== KEPT) {
      const other = tryStrand(job, job.reverse, job.reverseEnd, record, insert);
      isReverse = (other & OUTCOME_MASK) > (result & OUTCOME_MASK);
      if (isReverse) result = other | (1 << OUTCOME_BITS);
    }
    setWord(job.results, record, result);
    if ((result & OUTCOME_MASK) !== KEPT) continue;
    keep(job.reads, record, insert.start, insert.end, isReverse && !job.mates);
    if (job.mates) keep(changetype<TrimmedReads>(job.mates), record, insert.mateStart, insert.mateEnd, false);
  }
  return true;
}
