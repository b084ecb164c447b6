import { JobControl } from '../job';
import { setWord } from '../memory';
import { firstOutside, LETTER_N, MateColumns } from './reads';

const READS_A_UNIT: u32 = 64;

/** In the order of `FILTER_REASONS`. */
enum Verdict {
  Kept,
  TooShort,
  TooLong,
  TooManyNs,
  ExpectedErrors,
  ErrorRate,
  /** Counts are judged outside the kernel. */
  TooRare,
  TooAbundant,
  BadQuality,
}

@unmanaged
export class FilterJob {
  control: JobControl;
  count: u32;
  reads: MateColumns;
  /** Quality bytes: the range that is allowed, and the lowest that does not end a read. */
  lowestByte: u32;
  highestByte: u32;
  lowestKeptByte: u32;
  /** A double for each quality byte; 0 if qualities do not matter. */
  errorChances: usize;
  stripLeft: u32;
  stripRight: u32;
  truncateLength: u32;
  minLength: u32;
  maxLength: u32;
  maxNs: u32;
  truncateErrors: f64;
  maxExpectedErrors: f64;
  maxErrorRate: f64;
  /** What is left of each read, counted from its first base. */
  keptStart: usize;
  keptEnd: usize;
  verdicts: usize;
}

function countNs(letters: usize, length: u32): u32 {
  let count: u32 = 0;
  for (let at: u32 = 0; at < length; at += 16) {
    const isN = i8x16.eq(v128.andnot(v128.load(letters + at), i8x16.splat(32)), i8x16.splat(LETTER_N));
    count += popcnt(i8x16.bitmask(isN) & ((1 << min(16, length - at)) - 1));
  }
  return count;
}

function filterRead(job: FilterJob, read: u32): Verdict {
  const whole = job.reads.lengthOf(read);
  const start = min(job.stripLeft, whole);
  let length = min(whole - start - min(job.stripRight, whole - start), job.truncateLength);
  let errors: f64 = 0;
  if (job.errorChances) {
    const qualities = job.reads.qualitiesOf(read) + start;
    const good = firstOutside(qualities, length, max(job.lowestByte, job.lowestKeptByte), job.highestByte);
    const chances = job.errorChances;
    const limit = job.truncateErrors;
    let at: u32 = 0;
    for (; at < good; at++) {
      const more = errors + load<f64>(chances + ((<usize>load<u8>(qualities + at)) << 3));
      if (more > limit) break;
      errors = more;
    }
    const next = <u32>load<u8>(qualities + at);
    if (at < length && (next < job.lowestByte || next > job.highestByte)) return Verdict.BadQuality;
    if (at < length) {
      // vsearch adds the first base that it cuts off and takes it away again. The rounding decides exact ties.
      const chance = load<f64>(chances + ((<usize>next) << 3));
      errors = errors + chance - chance;
    }
    length = at;
  }
  setWord(job.keptStart, read, start);
  setWord(job.keptEnd, read, start + length);
  if (length < job.minLength) return Verdict.TooShort;
  if (length > job.maxLength) return Verdict.TooLong;
  if (job.maxNs < length && countNs(job.reads.lettersOf(read) + start, length) > job.maxNs) return Verdict.TooManyNs;
  if (errors > job.maxExpectedErrors) return Verdict.ExpectedErrors;
  return errors / <f64>length > job.maxErrorRate ? Verdict.ErrorRate : Verdict.Kept;
}

export function filterReads(job: FilterJob, _thread: u32): bool {
  const from = job.control.claim(READS_A_UNIT);
  if (from >= job.count) return false;
  const to = min(from + READS_A_UNIT, job.count);
  for (let read = from; read < to; read++) store<u8>(job.verdicts + read, filterRead(job, read));
  job.control.advance(to - from);
  return true;
}
