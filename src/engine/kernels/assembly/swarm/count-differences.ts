// The differences of swarm's alignment, mostly without making it.
//
// The least cost is found as the edit distance is: for each possible cost in turn, every diagonal is extended as far as
// the bases match (Marco-Sola et al. 2021). Few costs can be made up of mismatches and gaps in more than one way, so
// the cost nearly always tells the number of differences. Otherwise ties matter, and the alignment is made.
import { boundedEditDistance } from '../edit-distance';
import { int, setInt } from '../memory';
import { countMismatches, lengthOf, matchLength } from '../packed';
import { ALIGNED, Aligner, alignGlobally } from './global-alignment';

/** A cost that an alignment can have. */
@unmanaged
export class Wave {
  cost: i32;
  /** How far from the main diagonal it can lead. */
  radius: i32;
  /** The waves that cost one mismatch, one new gap and one more base of a gap less. Wave 0 reaches nowhere. */
  beforeMismatch: i32;
  beforeGap: i32;
  beforeExtension: i32;
}

@unmanaged
export class DifferenceCounter {
  limit: i32;
  /** No alignment with so few differences costs more. */
  costLimit: i32;
  aligner: Aligner;
  /** Scratch for `boundedEditDistance`. */
  diagonals: usize;
  /** By rising cost, with cost 0 in wave 1. They may stop short of the cost limit. */
  waves: usize;
  waveCount: i32;
  /** For each wave and diagonal, a `Reach`; this is the address for wave 0 and diagonal 0. Must start far below 0. */
  reaches: usize;
  bytesPerWave: i32;
}

/** The furthest positions in the first sequence: by any path, and by those that end in a gap of either kind. */
const ANY = 0;
const INSERTING = 1;
const DELETING = 2;
const REACH_WORDS = 3;

const UNKNOWN: i32 = -1;

function leastCost(counter: DifferenceCounter, a: usize, b: usize): i32 {
  const lengthA = lengthOf(a);
  const lengthB = lengthOf(b);
  const reaches = counter.reaches;
  const bytesPerWave = counter.bytesPerWave;
  const goal = lengthB - lengthA;
  setInt(reaches + bytesPerWave, ANY, matchLength(a, 0, b, 0, min(lengthA, lengthB)));
  for (let number = 2; number < counter.waveCount; number++) {
    const wave = changetype<Wave>(counter.waves + number * offsetof<Wave>());
    const reach = reaches + number * bytesPerWave;
    const beforeMismatch = reaches + wave.beforeMismatch * bytesPerWave;
    const beforeGap = reaches + wave.beforeGap * bytesPerWave;
    const beforeExtension = reaches + wave.beforeExtension * bytesPerWave;
    const radius = wave.radius;
    for (let diagonal = -radius; diagonal <= radius; diagonal++) {
      const here = diagonal * REACH_WORDS;
      const below = here - REACH_WORDS;
      const above = here + REACH_WORDS;
      const inserting = max(int(beforeGap, below + ANY), int(beforeExtension, below + INSERTING));
      const deleting = max(int(beforeGap, above + ANY), int(beforeExtension, above + DELETING)) + 1;
      let from = max(max(inserting, deleting), int(beforeMismatch, here + ANY) + 1);
      const left = min(lengthA, lengthB - diagonal) - from;
      if (from >= 0 && left > 0) from += matchLength(a, from, b, from + diagonal, left);
      setInt(reach, here + ANY, from);
      setInt(reach, here + INSERTING, inserting);
      setInt(reach, here + DELETING, deleting);
    }
    if (abs(goal) <= radius && int(reach, goal * REACH_WORDS + ANY) >= lengthA) return wave.cost;
  }
  return UNKNOWN;
}

/** The differences of all alignments with this cost and at least `edits` of them, if they agree or exceed the limit. */
function differencesAtCost(counter: DifferenceCounter, cost: i32, surplus: i32, edits: i32): i32 {
  const aligner = counter.aligner;
  let found = UNKNOWN;
  for (let gapBases = surplus; gapBases * aligner.extension <= cost; gapBases += 2) {
    const fewestGaps = gapBases > surplus ? 2 : min(surplus, 1);
    for (let gaps = fewestGaps; gaps <= gapBases; gaps++) {
      const rest = cost - gaps * aligner.opening - gapBases * aligner.extension;
      if (rest < 0) break;
      const mismatches = rest / aligner.mismatch;
      if (mismatches * aligner.mismatch !== rest || mismatches + gapBases < edits) continue;
      const differences = min(mismatches + gapBases, counter.limit + 1);
      if (found !== UNKNOWN && found !== differences) return UNKNOWN;
      found = differences;
    }
  }
  return found;
}

/** For two different sequences. Any count above the limit stands for all such counts. */
export function countDifferences(counter: DifferenceCounter, seed: usize, other: usize): i32 {
  // The edit distance is never above the differences.
  const edits = boundedEditDistance(seed, other, counter.limit, counter.diagonals);
  if (edits > counter.limit) return edits;
  const aligner = counter.aligner;
  const surplus = abs(lengthOf(other) - lengthOf(seed));
  if (surplus === 0) {
    const mismatches = countMismatches(seed, other, lengthOf(seed));
    if (mismatches * aligner.mismatch < 2 * (aligner.opening + aligner.extension)) return mismatches;
  }
  const cost = leastCost(counter, seed, other);
  const differences = cost === UNKNOWN ? UNKNOWN : differencesAtCost(counter, cost, surplus, edits);
  if (differences !== UNKNOWN) return differences;
  const isAligned = alignGlobally(aligner, seed, other, edits, counter.costLimit) === ALIGNED;
  return isAligned ? aligner.differences : counter.limit + 1;
}
