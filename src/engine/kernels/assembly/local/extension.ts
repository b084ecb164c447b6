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

/**
 * Takes diagonals `low` to `high`, and one more on each side, an edit further, four at a time. It drops those that leave
 * the sequences, those whose bases fall below `leastBases`, and those that could not pass `basesToBeat` at the end.
 */
function addEdit(
  reach: usize,
  gapsTo: usize,
  low: i32,
  high: i32,
  rows: i32,
  columns: i32,
  leastBases: i32,
  basesToBeat: i32,
): void {
  const unreached = i32x4.splat(UNREACHED);
  const one = i32x4.splat(1);
  const many = i32x4.splat(-UNREACHED);
  setInt(reach, low - 1, UNREACHED);
  v128.store(reach + ((high + 1) << 2), unreached);
  setInt(reach, high + 5, UNREACHED);
  let diagonals = i32x4.add(i32x4.splat(low - 1), i32x4(0, 1, 2, 3));
  let before = unreached;
  let gapsBefore = one;
  for (let at = (low - 1) << 2; at <= (high + 1) << 2; at += 16) {
    const here = v128.load(reach + at);
    const gapsHere = v128.load(gapsTo + at);
    const byMismatch = i32x4.add(here, one);
    const fromBelow = i32x4.add(v128.shuffle<i32>(before, here, 3, 4, 5, 6), one);
    const fromAbove = v128.load(reach + at + 4);
    const row = i32x4.max_s(i32x4.max_s(byMismatch, fromBelow), fromAbove);
    // Of equal ways, the one with the fewest gaps.
    const gapsBelow = v128.bitselect(
      v128.shuffle<i32>(gapsBefore, gapsHere, 3, 4, 5, 6),
      many,
      i32x4.eq(row, fromBelow),
    );
    const gapsAbove = v128.bitselect(v128.load(gapsTo + at + 4), many, i32x4.eq(row, fromAbove));
    const gapsKept = v128.bitselect(gapsHere, many, i32x4.eq(row, byMismatch));
    v128.store(gapsTo + at, i32x4.min_s(gapsKept, i32x4.add(i32x4.min_s(gapsBelow, gapsAbove), one)));
    const lastRow = i32x4.min_s(i32x4.splat(rows), i32x4.add(i32x4.splat(columns), diagonals));
    const isBehind = i32x4.gt_s(i32x4.splat(leastBases), i32x4.sub(i32x4.add(row, row), diagonals));
    const mayWin = i32x4.gt_s(i32x4.sub(i32x4.add(lastRow, lastRow), diagonals), i32x4.splat(basesToBeat));
    const isKept = v128.andnot(mayWin, v128.or(isBehind, i32x4.gt_s(row, lastRow)));
    v128.store(reach + at, v128.bitselect(row, unreached, isKept));
    before = here;
    gapsBefore = gapsHere;
    diagonals = i32x4.add(diagonals, i32x4.splat(4));
  }
}

/** Moves each diagonal on over its matches. Returns the most bases, of both sequences together, that one has reached. */
function slide(reach: usize, low: i32, high: i32, query: usize, subject: usize, step: i32): i32 {
  let most = 0;
  for (let diagonal = low; diagonal <= high; diagonal++) {
    let row = int(reach, diagonal);
    if (row < 0) continue;
    row +=
      step > 0
        ? runLength(query + row, subject + (row - diagonal), 1)
        : runLength(query - row, subject - (row - diagonal), -1);
    setInt(reach, diagonal, row);
    most = max(most, 2 * row - diagonal);
  }
  return most;
}

/** Extends from a mismatch, in the direction of `step`, over at most the given numbers of bases. */
export function extend(state: LocalExtension, query: usize, subject: usize, rows: i32, columns: i32, step: i32): void {
  const reach = state.reach + ((state.mostEdits + 2) << 2);
  const gapsTo = state.gapsTo + ((state.mostEdits + 2) << 2);
  const lag = (state.drop + 1) / EDIT_COST + 1;
  const tieBonus = step < 0 ? state.tieBonus : 0;
  state.queryBases = state.solidBases = state.subjectBases = state.edits = state.gaps = 0;
  setInt(reach, 0, 0);
  setInt(gapsTo, 0, 0);
  setInt(state.bestWith, 0, 0);
  let best = 0;
  // On diagonal k, the query is k bases ahead of the subject.
  for (let edits = 1, low = 0, high = 0; edits <= state.mostEdits; edits++) {
    const cost = EDIT_COST * edits;
    const floor = (edits < lag ? 0 : int(state.bestWith, edits - lag)) - state.drop;
    addEdit(reach, gapsTo, low--, high++, rows, columns, floor + cost, best - tieBonus + cost);
    while (low <= high && int(reach, low) < 0) low++;
    if (low > high) return;
    while (int(reach, high) < 0) high--;
    const bases = slide(reach, low, high, query, subject, step);
    if (bases - cost + tieBonus > best) {
      let diagonal = low;
      while (2 * int(reach, diagonal) - diagonal !== bases) diagonal++;
      const row = int(reach, diagonal);
      best = bases - cost;
      if (state.solidBases === state.queryBases && edits - state.edits <= LONGEST_STALL) state.solidBases = row;
      state.queryBases = row;
      state.subjectBases = row - diagonal;
      state.edits = edits;
      state.gaps = int(gapsTo, diagonal);
    }
    setInt(state.bestWith, edits, best);
  }
}
