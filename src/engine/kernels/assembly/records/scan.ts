// Searches in text, 64 bytes at a time. They may read 63 bytes past their end.
import { CARRIAGE_RETURN, LINE_FEED } from '../text';
import { SPACE } from './batch';

function bitsOf(bytes: v128, most: v128): u64 {
  return <u64>i8x16.bitmask(i8x16.le_u(bytes, most));
}

/** The address of the first byte that is no greater than `limit`, or `end`. */
function findLow(start: usize, end: usize, limit: u8): usize {
  const most = i8x16.splat(limit);
  for (; start < end; start += 64) {
    const a = v128.load(start);
    const b = v128.load(start, 16);
    const c = v128.load(start, 32);
    const d = v128.load(start, 48);
    if (!bitsOf(i8x16.min_u(i8x16.min_u(a, b), i8x16.min_u(c, d)), most)) continue;
    const found = bitsOf(a, most) | (bitsOf(b, most) << 16) | (bitsOf(c, most) << 32) | (bitsOf(d, most) << 48);
    return min(start + <usize>ctz(found), end);
  }
  return end;
}

export function findBlank(start: usize, end: usize): usize {
  return findLow(start, end, SPACE);
}

/** The first line feed, or carriage return that is followed by something else; or `end`. */
export function findLineEnd(start: usize, end: usize): usize {
  while (true) {
    const at = findLow(start, end, CARRIAGE_RETURN);
    if (at === end || load<u8>(at) === LINE_FEED) return at;
    if (load<u8>(at) === CARRIAGE_RETURN && at + 1 < end) return load<u8>(at, 1) === LINE_FEED ? at + 1 : at;
    start = at + 1;
  }
}
