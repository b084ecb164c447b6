// Gotoh's alignment with free end gaps. A value holds a path's score in half points, then its matches, then how few
// columns it has, so that one comparison picks a path and no trace back is needed.
import { JobControl } from '../job';
import { int, setInt, word } from '../memory';

const FIELD: i64 = 21;
const FIELD_MASK: i64 = (1 << 21) - 1;
const MATCH: i64 = 1 << 21;
const HALF_POINT: i64 = (<i64>1) << 42;
const EMPTY: i64 = FIELD_MASK;
const OPENING: i64 = 20 * HALF_POINT + 1;
const EXTENSION: i64 = HALF_POINT + 1;

@unmanaged
export class WholeAlignments {
  control: JobControl;
  /** Letters are sets of bases, as 4 bits. */
  query: usize;
  queryLength: i32;
  /** By pair of letters. */
  scores: usize;
  count: u32;
  letters: usize;
  offsets: usize;
  scratch: usize;
  scratchEach: u32;
  /** For each subject its score, matches and columns. */
  results: usize;
}

export function alignWhole(job: usize, thread: u32): bool {
  const work = changetype<WholeAlignments>(job);
  const place = work.control.claim(1);
  if (place >= work.count) return false;
  const subject = work.letters + word(work.offsets, place);
  const end = work.letters + word(work.offsets, place + 1);
  const gains = work.scratch + thread * work.scratchEach;
  // For each column the best path, and the best that is about to skip a query base.
  const cells = gains + 128;
  for (let at = subject, cell = cells; at < end; at++, cell += 16) {
    store<i64>(cell, EMPTY);
    store<i64>(cell, EMPTY - OPENING, 8);
  }
  let best = EMPTY;
  for (let row = 0; row < work.queryLength; row++) {
    const letter = <i32>load<u8>(work.query + row);
    for (let other = 0; other < 16; other++) {
      const match = other === letter && letter !== 15 ? MATCH : 0;
      store<i64>(gains + 8 * other, 2 * HALF_POINT * int(work.scores, 16 * letter + other) + match - 1);
    }
    let diagonal = EMPTY;
    let across = EMPTY - OPENING;
    let here = EMPTY;
    for (let at = subject, cell = cells; at < end; at++, cell += 16) {
      const down = load<i64>(cell, 8);
      const entering = max(diagonal + load<i64>(gains + 8 * load<u8>(at)), down);
      here = max(entering, across);
      across = max(across - EXTENSION, entering - OPENING);
      diagonal = load<i64>(cell);
      store<i64>(cell, here);
      store<i64>(cell, max(down - EXTENSION, here - OPENING), 8);
    }
    best = max(best, here);
  }
  for (let at = subject, cell = cells; at < end; at++, cell += 16) best = max(best, load<i64>(cell));
  setInt(work.results, 3 * place, <i32>(best >> (2 * FIELD)));
  setInt(work.results, 3 * place + 1, <i32>((best >> FIELD) & FIELD_MASK));
  setInt(work.results, 3 * place + 2, <i32>(EMPTY - (best & FIELD_MASK)));
  return true;
}
