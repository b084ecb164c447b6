import { word } from '../memory';
import { RecordColumns } from './batch';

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
