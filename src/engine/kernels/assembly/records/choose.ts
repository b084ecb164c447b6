// Chooses among the records of a batch. No loop branches on a record, which would be mispredicted every other time.
import { setWord, word } from '../memory';

/** Sets the mark of each span that is shorter than `least` or longer than `most`. */
export function markLengthsOutside(starts: usize, ends: usize, count: u32, least: u32, most: u32, marks: usize): void {
  for (let i: u32 = 0; i < count; i++) {
    const length = word(ends, i) - word(starts, i);
    store<u8>(marks + i, load<u8>(marks + i) | <u8>(length < least) | <u8>(length > most));
  }
}

/** Lists the places that have this mark, and returns their number. */
export function listMarked(marks: usize, count: u32, mark: u32, places: usize): u32 {
  let size: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    setWord(places, size, i);
    size += <u32>(load<u8>(marks + i) === mark);
  }
  return size;
}

export function gatherWords(column: usize, places: usize, count: u32, target: usize): void {
  for (let i: u32 = 0; i < count; i++) setWord(target, i, word(column, word(places, i)));
}

export function gatherDoubles(column: usize, places: usize, count: u32, target: usize): void {
  for (let i: u32 = 0; i < count; i++) store<f64>(target + 8 * i, load<f64>(column + 8 * word(places, i)));
}
