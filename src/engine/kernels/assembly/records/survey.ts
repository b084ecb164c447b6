import { setWord, word } from '../memory';
import { findByte, RecordColumns, SPACE, skipBlanks } from './batch';
import { canonicalCount, isFreeText } from './titles';

/** Fills `idEnd` and `reads`. Returns the number of titles that must be parsed, whose `reads` are -1. */
export function countTitles(columns: RecordColumns): u32 {
  const text = columns.text;
  let unknown: u32 = 0;
  for (let record: u32 = 0; record < columns.count; record++) {
    const start = text + word(columns.headerStart, record);
    const end = text + word(columns.headerEnd, record);
    let idEnd = findByte(start, end, SPACE);
    if (idEnd === end) idEnd = findByte(start, end, 9);
    const title = skipBlanks(idEnd, end);
    const reads = title === end || isFreeText(title, end) ? 0 : canonicalCount(title, end);
    setWord(columns.idEnd, record, <u32>(idEnd - text));
    store<f64>(columns.reads + 8 * record, reads);
    if (reads < 0) unknown++;
  }
  return unknown;
}

/** Sets a byte for each record: whether its sequence has a U, in either case. */
export function flagUracil(columns: RecordColumns, flags: usize): void {
  for (let record: u32 = 0; record < columns.count; record++) {
    const end = columns.text + word(columns.sequenceEnd, record);
    let hasUracil = false;
    for (let at = columns.text + word(columns.sequenceStart, record); at < end; at += 16) {
      const found = i8x16.bitmask(i8x16.eq(v128.or(v128.load(at), i8x16.splat(32)), i8x16.splat(117)));
      if (found && at + ctz(found) < end) hasUracil = true;
    }
    store<u8>(flags + record, <u8>hasUracil);
  }
}
