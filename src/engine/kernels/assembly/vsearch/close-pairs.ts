import { JobControl } from '../job';
import { setWord, word, wordAddress } from '../memory';
import { AMBIGUOUS, IdentityAligner, innerGapCost } from './aligner';
import { alignIdentityTarget, NO_LIMIT, setIdentityQuery } from './alignment';
import { basesAt, isAmbiguous, LetterSet, twoBitCode } from './letters';
import { LEAST_SHARED, WordList } from './words';

/** One difference ends at most four 4-mers and begins four. */
const BITS_A_DIFFERENCE: i32 = 8;
/** vsearch drops shorter sequences from its database, but not from its queries. */
const SHORTEST_TARGET: i32 = 32;
const LEAST_IDENTITY: f64 = 90;
// A sketch is 128 bits, each the parity of two kinds of 4-mer, and then the number of ambiguous letters.
const SKETCH_BYTES: u32 = 20;
const AMBIGUOUS_COUNT: usize = 16;

@unmanaged
export class ClosePairWorker {
  aligner: IdentityAligner;
  queryWords: WordList;
  targetWords: WordList;
}

@unmanaged
export class ClosePairJob {
  control: JobControl;
  workers: usize;
  sequences: LetterSet;
  sketches: usize;
  queries: usize;
  queryCount: u32;
  targets: usize;
  /** For each query, how many of the first targets it is compared with. */
  targetCounts: usize;
  maxDifferences: i32;
  firstOnly: u32;
  /** Whether each pair is aligned the other way round: ties and word counts depend on the direction. */
  swapped: u32;
  /** The place of the query, that of the target, and the differences. */
  pairs: usize;
  capacity: u32;
  /** Goes on counting beyond the capacity. */
  found: u32;
}

export function sketchLetterSet(sequences: LetterSet, sketches: usize, from: u32, to: u32): void {
  for (let sequence = from; sequence < to; sequence++) {
    const letters = sequences.at(sequence);
    const sketch = sketches + sequence * SKETCH_BYTES;
    v128.store(sketch, i8x16.splat(0));
    let ambiguous = 0;
    let recent: u32 = 0;
    for (let at = 0, length = sequences.lengthOf(sequence); at < length; at++) {
      const bases = basesAt(letters, at);
      ambiguous += <i32>isAmbiguous(bases);
      recent = ((recent << 2) | twoBitCode(bases)) & 0xff;
      const bit = recent & 0x80 ? recent ^ 0xb5 : recent;
      if (at >= 3) store<u8>(sketch + (bit >> 3), load<u8>(sketch + (bit >> 3)) ^ ((<u8>1) << (<u8>(bit & 7))));
    }
    store<i32>(sketch, ambiguous, AMBIGUOUS_COUNT);
  }
}

/** Columns that are no match, end gaps included; or −1 if there are too many or vsearch would not report the pair. */
function differencesOf(job: ClosePairJob, worker: ClosePairWorker, query: u32, target: u32, ambiguous: i32): i32 {
  const sequences = job.sequences;
  const aligner = worker.aligner;
  if (sequences.lengthOf(target) < SHORTEST_TARGET) return -1;
  if (abs(sequences.lengthOf(query) - sequences.lengthOf(target)) > job.maxDifferences) return -1;
  const limit = min(job.maxDifferences * innerGapCost(1) + ambiguous * AMBIGUOUS, NO_LIMIT);
  setIdentityQuery(aligner, sequences.at(query), sequences.lengthOf(query));
  if (!alignIdentityTarget(aligner, sequences.at(target), sequences.lengthOf(target), limit)) return -1;
  const differences = aligner.columns - aligner.matches;
  if (differences > job.maxDifferences || (100.0 * aligner.matches) / aligner.columns < LEAST_IDENTITY) return -1;
  worker.queryWords.read(sequences.at(query), sequences.lengthOf(query));
  worker.targetWords.read(sequences.at(target), sequences.lengthOf(target));
  const shared = worker.queryWords.sharedWith(worker.targetWords);
  return shared >= min(LEAST_SHARED, worker.queryWords.count) ? differences : -1;
}

/** Compares one query with its targets. Only pairs whose sketches are close get aligned. */
export function scanClosePairs(job: ClosePairJob, thread: u32): bool {
  const place = job.control.claim(1);
  if (place >= job.queryCount) return false;
  const worker = changetype<ClosePairWorker>(word(job.workers, thread));
  const query = word(job.queries, place);
  const sketches = job.sketches;
  const targets = job.targets;
  const own = sketches + query * SKETCH_BYTES;
  const low = load<u64>(own);
  const high = load<u64>(own, 8);
  const ownAmbiguous = load<i32>(own, AMBIGUOUS_COUNT);
  const maxDifferences = job.maxDifferences;
  for (let other: u32 = 0, count = word(job.targetCounts, place); other < count; other++) {
    const target = word(targets, other);
    const sketch = sketches + target * SKETCH_BYTES;
    const ambiguous = ownAmbiguous + load<i32>(sketch, AMBIGUOUS_COUNT);
    const bits = <i32>(popcnt(low ^ load<u64>(sketch)) + popcnt(high ^ load<u64>(sketch, 8)));
    if (bits > BITS_A_DIFFERENCE * (maxDifferences + ambiguous) || target === query) continue;
    const differences = differencesOf(
      job,
      worker,
      job.swapped ? target : query,
      job.swapped ? query : target,
      ambiguous,
    );
    if (differences < 0) continue;
    const slot = atomic.add<u32>(changetype<usize>(job), 1, offsetof<ClosePairJob>('found'));
    if (slot < job.capacity) {
      const pair = wordAddress(job.pairs, 3 * slot);
      setWord(pair, 0, place);
      setWord(pair, 1, other);
      setWord(pair, 2, differences);
    }
    if (job.firstOnly) break;
  }
  job.control.advance(1);
  return true;
}
