// Bases are bytes here. Ambiguous letters and the margins around a sequence have codes that match nothing.
import { int, setInt } from '../memory';

export const UNREACHED: i32 = -0x20000000;
/** In half points, a match gains 2, a mismatch loses 4 and a gap position 5: each is its bases, less this for an edit. */
export const EDIT_COST: i32 = 6;
/** More edits than this without a gain make a poor stretch, at which megablast's first, cautious pass would stop. */
const LONGEST_STALL: i32 = 6;

/** How many bases agree from `a` and `b` on; or, with `step` −1, before them. */
export function runLength(a: usize, b: usize, step: i32): i32 {
  const back: usize = step < 0 ? 16 : 0;
  let run = 0;
  let different = 0;
  for (; ; run += 16) {
    const offset = <usize>(run * step) - back;
    different = i8x16.bitmask(i8x16.ne(v128.load(a + offset), v128.load(b + offset)));
    if (different) break;
  }
  return run + (step < 0 ? clz(different) - 16 : ctz(different));
}

/** The greedy X-drop extension of Zhang et al. (2000), with its scratch memory and its latest result. */
@unmanaged
export class LocalExtension {
  /** How far the score may fall below its best, in half points. */
  drop: i32;
  mostEdits: i32;
  /** 1 if, going backwards, a longer extension wins a tie, as in BLAST; or else 0. */
  tieBonus: i32;
  /** By diagonal, from −mostEdits − 2 up: the furthest query position, and the gap positions on the way there. */
  reach: usize;
  gapsTo: usize;
  /** By number of edits. */
  bestWith: usize;
  queryBases: i32;
  subjectBases: i32;
  /** The query bases before the first poor stretch that the extension went across. */
  solidBases: i32;
  edits: i32;
  gaps: i32;
}

/** Extends from a mismatch, in the direction of `step`, over at most the given numbers of bases. */
export function extend(state: LocalExtension, query: usize, subject: usize, rows: i32, columns: i32, step: i32): void {
  const reach = state.reach + ((state.mostEdits + 2) << 2);
  const gapsTo = state.gapsTo + ((state.mostEdits + 2) << 2);
  const lag = (state.drop + 1) / EDIT_COST + 1;
  state.queryBases = state.solidBases = state.subjectBases = state.edits = state.gaps = 0;
  setInt(reach, 0, 0);
  setInt(gapsTo, 0, 0);
  setInt(state.bestWith, 0, 0);
  const tieBonus = step < 0 ? state.tieBonus : 0;
  let best = 0;
  // On diagonal k, the query is k bases ahead of the subject.
  for (let edits = 1, low = 0, high = 0; low <= high && edits <= state.mostEdits; edits++) {
    const floor = (edits < lag ? 0 : int(state.bestWith, edits - lag)) - state.drop;
    const first = low - 1;
    const last = high + 1;
    setInt(reach, first, UNREACHED);
    setInt(reach, last, UNREACHED);
    setInt(reach, last + 1, UNREACHED);
    low = last;
    high = first - 1;
    let below = UNREACHED;
    let gapsBelow = 0;
    for (let diagonal = first; diagonal <= last; diagonal++) {
      const here = int(reach, diagonal);
      const gapsHere = int(gapsTo, diagonal);
      const above = int(reach, diagonal + 1);
      let row = max(max(here, below) + 1, above);
      // Of equal ways, the one with the fewest gaps.
      let gaps = row === here + 1 ? gapsHere : edits;
      if (row === below + 1) gaps = min(gaps, gapsBelow + 1);
      if (row === above) gaps = min(gaps, int(gapsTo, diagonal + 1) + 1);
      below = here;
      gapsBelow = gapsHere;
      const room = min(rows - row, columns - row + diagonal);
      let score = 2 * row - diagonal - EDIT_COST * edits;
      if (row < 0 || room < 0 || score < floor || score + 2 * room + tieBonus <= best) {
        setInt(reach, diagonal, UNREACHED);
        continue;
      }
      const run = runLength(query + <usize>(row * step), subject + <usize>((row - diagonal) * step), step);
      row += run;
      score += 2 * run;
      setInt(reach, diagonal, row);
      setInt(gapsTo, diagonal, gaps);
      low = min(low, diagonal);
      high = diagonal;
      if (score + (edits > state.edits ? tieBonus : 0) <= best) continue;
      best = score;
      if (state.solidBases === state.queryBases && edits - state.edits <= LONGEST_STALL) state.solidBases = row;
      state.queryBases = row;
      state.subjectBases = row - diagonal;
      state.edits = edits;
      state.gaps = gaps;
    }
    setInt(state.bestWith, edits, best);
  }
}
