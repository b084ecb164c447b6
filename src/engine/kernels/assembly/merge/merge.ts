import { JobControl } from '../job';
import { setWord, word } from '../memory';
import { columnIndex, findBestPlacement, isAnyExamined, Placer } from './placement';
import { FIRST_QUALITY, firstOutside, LETTER_N, MateColumns, prepare } from './reads';

const PAIRS_A_UNIT: u32 = 32;

/** In the order of `MERGE_REASONS`. */
enum Verdict {
  Merged,
  ReadTooShort,
  ReadTooLong,
  TruncatedTooShort,
  TooManyNs,
  Repeat,
  Staggered,
  TooManyDifferences,
  DifferenceShare,
  NoSharedWords,
  LowScore,
  ShortOverlap,
  MergedTooShort,
  MergedTooLong,
  ExpectedErrors,
  BadQuality,
}

@unmanaged
export class MergeJob {
  control: JobControl;
  placers: usize;
  count: u32;
  firsts: MateColumns;
  seconds: MateColumns;
  headerStart: usize;
  headerEnd: usize;
  /** Quality bytes: the range that is allowed, the lowest that does not end a read, and the one for a score of 0. */
  lowestByte: u32;
  highestByte: u32;
  lowestKeptByte: u32;
  zeroByte: u32;
  minLength: u32;
  maxLength: u32;
  maxNs: u32;
  isSecondReversed: u32;
  allowStagger: u32;
  maxDifferences: i32;
  minOverlap: i32;
  minMergedLength: i32;
  maxMergedLength: i32;
  maxDifferencePercent: f64;
  maxExpectedErrors: f64;
  /** Quality bytes, at the `columnIndex` of two qualities. */
  mergedQualities: usize;
  /** Equal bases whose qualities add up to `sumForBest` or more get the quality `bestByte`. */
  sumForBest: u32;
  bestByte: u32;
  /** A double for each quality byte. */
  errorChances: usize;
  /** A pair's slot gets its header, letters and qualities, one after the other, and up to 16 bytes of waste. */
  output: usize;
  slotStart: usize;
  mergedLengths: usize;
  verdicts: usize;
}

function copyBytes(target: usize, source: usize, count: i32, added: u8): void {
  for (let at = 0; at < count; at += 16) {
    v128.store(target + at, i8x16.add(v128.load(source + at), i8x16.splat(added)));
  }
}

/** The length that truncation leaves, or -1 if it meets a quality that is not allowed. */
function truncatedLength(job: MergeJob, mates: MateColumns, pair: u32): i32 {
  const qualities = mates.qualitiesOf(pair);
  const whole = mates.lengthOf(pair);
  const length = firstOutside(qualities, whole, max(job.lowestByte, job.lowestKeptByte), job.highestByte);
  const next = <u32>load<u8>(qualities + length);
  return length < whole && (next < job.lowestByte || next > job.highestByte) ? -1 : length;
}

function prepareReads(job: MergeJob, placer: Placer, pair: u32): Verdict {
  const firsts = job.firsts;
  const seconds = job.seconds;
  if (max(firsts.lengthOf(pair), seconds.lengthOf(pair)) > job.maxLength) return Verdict.ReadTooLong;
  if (min(firsts.lengthOf(pair), seconds.lengthOf(pair)) < job.minLength) return Verdict.ReadTooShort;
  placer.first.length = truncatedLength(job, firsts, pair);
  placer.second.length = truncatedLength(job, seconds, pair);
  const shorter = min(placer.first.length, placer.second.length);
  if (shorter < 0) return Verdict.BadQuality;
  if (<u32>shorter < job.minLength) return Verdict.TruncatedTooShort;
  const zero = job.zeroByte - FIRST_QUALITY;
  const unknown = max(
    prepare(placer.first, firsts.lettersOf(pair), firsts.qualitiesOf(pair), false, zero),
    prepare(placer.second, seconds.lettersOf(pair), seconds.qualitiesOf(pair), job.isSecondReversed !== 0, zero),
  );
  return unknown > job.maxNs ? Verdict.TooManyNs : Verdict.Merged;
}

function judgePlacement(job: MergeJob, placer: Placer): Verdict {
  const reach = placer.bestReach;
  if (placer.hits > 1) return Verdict.Repeat;
  if (!job.allowStagger && reach > placer.first.length) return Verdict.Staggered;
  if (placer.bestDifferences > job.maxDifferences) return Verdict.TooManyDifferences;
  if ((100 * <f64>placer.bestDifferences) / <f64>reach > job.maxDifferencePercent) return Verdict.DifferenceShare;
  if (reach === 0 && !isAnyExamined(placer)) return Verdict.NoSharedWords;
  if (placer.hits === 0) return Verdict.LowScore;
  if (reach < job.minOverlap) return Verdict.ShortOverlap;
  const length = placer.first.length + placer.second.length - reach;
  if (length < job.minMergedLength) return Verdict.MergedTooShort;
  return length > job.maxMergedLength ? Verdict.MergedTooLong : Verdict.Merged;
}

function writeLetters(placer: Placer, target: usize, shift: i32, overlapEnd: i32): void {
  const first = placer.first;
  const second = placer.second;
  const unknown = i8x16.splat(LETTER_N);
  copyBytes(target, first.letters, shift, 0);
  for (let at = max(0, shift); at < overlapEnd; at += 16) {
    const own = v128.load(first.letters + at);
    const other = v128.load(second.letters + at - shift);
    const isBetter = i8x16.gt_u(v128.load(first.qualities + at), v128.load(second.qualities + at - shift));
    const takesOwn = v128.or(i8x16.eq(other, unknown), v128.andnot(isBetter, i8x16.eq(own, unknown)));
    v128.store(target + at, v128.bitselect(own, other, takesOwn));
  }
  copyBytes(target + overlapEnd, second.letters + overlapEnd - shift, shift + second.length - overlapEnd, 0);
}

function mergedQuality(job: MergeJob, placer: Placer, at: i32, shift: i32): u32 {
  const own = load<u8>(placer.first.letters + at);
  const other = load<u8>(placer.second.letters + at - shift);
  const quality = <u32>load<u8>(placer.first.qualities + at);
  const mateQuality = <u32>load<u8>(placer.second.qualities + at - shift);
  if (other === LETTER_N) return quality + FIRST_QUALITY;
  if (own === LETTER_N) return mateQuality + FIRST_QUALITY;
  return load<u8>(job.mergedQualities + columnIndex(quality, mateQuality, own !== other));
}

function writeQualities(job: MergeJob, placer: Placer, target: usize, shift: i32, overlapEnd: i32): void {
  const first = placer.first;
  const second = placer.second;
  const sumForBest = i8x16.splat(<i8>job.sumForBest);
  const best = i8x16.splat(<i8>job.bestByte);
  copyBytes(target, first.qualities, shift, FIRST_QUALITY);
  for (let at = max(0, shift); at < overlapEnd; at += 16) {
    const own = v128.load(first.letters + at);
    const agree = v128.andnot(
      i8x16.eq(own, v128.load(second.letters + at - shift)),
      i8x16.eq(own, i8x16.splat(LETTER_N)),
    );
    const sums = i8x16.add(v128.load(first.qualities + at), v128.load(second.qualities + at - shift));
    let others = ~i8x16.bitmask(v128.and(agree, i8x16.ge_u(sums, sumForBest))) & ((1 << min(16, overlapEnd - at)) - 1);
    v128.store(target + at, best);
    for (; others; others &= others - 1)
      store<u8>(target + at + ctz(others), mergedQuality(job, placer, at + ctz(others), shift));
  }
  copyBytes(
    target + overlapEnd,
    second.qualities + overlapEnd - shift,
    shift + second.length - overlapEnd,
    FIRST_QUALITY,
  );
}

function errorChance(job: MergeJob, quality: usize): f64 {
  return load<f64>(job.errorChances + ((<usize>load<u8>(quality)) << 3));
}

/** The sum in full is slow, so first every base is given the error of Q30, and the poorer ones their own besides. */
function hasTooManyErrors(job: MergeJob, qualities: usize, length: i32): bool {
  const good = i8x16.splat(<i8>(job.zeroByte + 30));
  let errors = 0.00101 * <f64>length;
  for (let at = 0; at < length && errors < job.maxExpectedErrors; at += 16) {
    let poor = i8x16.bitmask(i8x16.lt_u(v128.load(qualities + at), good)) & ((1 << min(16, length - at)) - 1);
    for (; poor; poor &= poor - 1) errors += errorChance(job, qualities + at + ctz(poor));
  }
  if (errors < job.maxExpectedErrors) return false;
  errors = 0;
  for (let at = 0; at < length; at++) errors += errorChance(job, qualities + at);
  return errors > job.maxExpectedErrors;
}

function mergePair(job: MergeJob, placer: Placer, pair: u32): Verdict {
  const prepared = prepareReads(job, placer, pair);
  if (prepared !== Verdict.Merged) return prepared;
  findBestPlacement(placer);
  const placed = judgePlacement(job, placer);
  if (placed !== Verdict.Merged) return placed;
  const shift = placer.first.length - placer.bestReach;
  const length = shift + placer.second.length;
  const overlapEnd = min(placer.first.length, length);
  const headerLength = word(job.headerEnd, pair) - word(job.headerStart, pair);
  const letters = job.output + word(job.slotStart, pair) + headerLength;
  copyBytes(letters - headerLength, job.firsts.bytes + word(job.headerStart, pair), headerLength, 0);
  writeLetters(placer, letters, shift, overlapEnd);
  writeQualities(job, placer, letters + length, shift, overlapEnd);
  setWord(job.mergedLengths, pair, length);
  return hasTooManyErrors(job, letters + length, length) ? Verdict.ExpectedErrors : Verdict.Merged;
}

export function mergePairs(job: MergeJob, thread: u32): bool {
  const from = job.control.claim(PAIRS_A_UNIT);
  if (from >= job.count) return false;
  const to = min(from + PAIRS_A_UNIT, job.count);
  const placer = changetype<Placer>(word(job.placers, thread));
  for (let pair = from; pair < to; pair++) store<u8>(job.verdicts + pair, mergePair(job, placer, pair));
  job.control.advance(to - from);
  return true;
}
