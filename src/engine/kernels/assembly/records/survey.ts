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

function uracilAt(address: usize): v128 {
  return i8x16.eq(v128.or(v128.load(address), i8x16.splat(32)), i8x16.splat(117));
}

/** Sets a byte for each record: whether its sequence has a U, in either case. */
export function flagUracil(columns: RecordColumns, flags: usize): void {
  for (let record: u32 = 0; record < columns.count; record++) {
    const end = columns.text + word(columns.sequenceEnd, record);
    let at = columns.text + word(columns.sequenceStart, record);
    let found = i8x16.splat(0);
    for (; at + 16 <= end; at += 16) found = v128.or(found, uracilAt(at));
    const hasUracil = v128.any_true(found) || at + ctz(i8x16.bitmask(uracilAt(at))) < end;
    store<u8>(flags + record, <u8>hasUracil);
  }
}
