export function copyForwards(target: usize, source: usize, length: u32): void {
  if (length < 16) {
    for (let at: u32 = 0; at < length; at++) store<u8>(target + at, load<u8>(source + at));
    return;
  }
  for (let at: u32 = 0; at + 16 < length; at += 16) v128.store(target + at, v128.load(source + at));
  v128.store(target + length - 16, v128.load(source + length - 16));
}

/** IUPAC complements in the same letter case. Gaps stay. */
function complemented(letters: v128): v128 {
  const low = v128.and(letters, i8x16.splat(31));
  const early = i8x16.swizzle(i8x16(0, 20, 22, 7, 8, 5, 6, 3, 4, 9, 10, 13, 12, 11, 14, 15), low);
  const late = i8x16(16, 17, 25, 19, 1, 1, 2, 23, 24, 18, 26, 27, 28, 29, 30, 31);
  const other = v128.or(early, i8x16.swizzle(late, i8x16.sub(low, i8x16.splat(16))));
  return v128.bitselect(other, letters, v128.and(i8x16.splat(31), i8x16.gt_s(letters, i8x16.splat(64))));
}

function turned(source: usize, complement: bool): v128 {
  const bytes = i8x16.swizzle(v128.load(source), i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
  return complement ? complemented(bytes) : bytes;
}

export function copyBackwards(target: usize, source: usize, length: u32, complement: bool): void {
  if (length < 16) {
    for (let at: u32 = 0; at < length; at++) {
      const byte = v128.load8_splat(source + length - 1 - at);
      v128.store8_lane(target + at, complement ? complemented(byte) : byte, 0);
    }
    return;
  }
  for (let at: u32 = 0; at + 16 < length; at += 16)
    v128.store(target + at, turned(source + length - 16 - at, complement));
  v128.store(target + length - 16, turned(source, complement));
}
