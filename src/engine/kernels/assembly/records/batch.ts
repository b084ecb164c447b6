/** A batch of records: `text`, and the addresses of its columns. */
@unmanaged
export class RecordColumns {
  text: usize;
  count: u32;
  headerStart: usize;
  headerEnd: usize;
  idEnd: usize;
  sequenceStart: usize;
  sequenceEnd: usize;
  /** 0 without qualities. */
  qualityStart: usize;
  qualityEnd: usize;
  /** Doubles. */
  reads: usize;
}

export const SPACE: u8 = 32;

export function skipBlanks(start: usize, end: usize): usize {
  while (start < end && load<u8>(start) <= SPACE) start++;
  return start;
}

export function trimBlanks(start: usize, end: usize): usize {
  while (end > start && load<u8>(end - 1) <= SPACE) end--;
  return end;
}

/** The address of the first such byte, or `end`. */
export function findByte(start: usize, end: usize, byte: u8): usize {
  for (; start < end; start += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(start), i8x16.splat(byte)));
    if (found) return min(start + ctz(found), end);
  }
  return end;
}
