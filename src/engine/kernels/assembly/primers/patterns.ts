/** A tag or a primer. One of length 0 is found at the very end of any read. */
@unmanaged
export class OligoPattern {
  /** A byte for each position, with a bit for each letter that fits: see `letterBits`. */
  codes: usize;
  length: u32;
  mostErrors: u32;
  /** For a primer whose tag is looked up beside it: the bases between them. */
  spacer: u32;
}

/** 1, 2, 4 and 8 for A, C, G and T or U in either case, and 16 for any other letter. */
function letterBits(text: usize): v128 {
  const letters = v128.and(v128.load(text), i8x16.splat(31));
  const early = i8x16.swizzle(i8x16(16, 1, 16, 2, 16, 16, 16, 4, 16, 16, 16, 16, 16, 16, 16, 16), letters);
  const late = i8x16(16, 16, 16, 16, 8, 8, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16);
  return v128.or(early, i8x16.swizzle(late, i8x16.sub(letters, i8x16.splat(16))));
}

export function errorsAt(pattern: OligoPattern, text: usize): u32 {
  let errors: u32 = 0;
  for (let at: u32 = 0; at < pattern.length; at += 16) {
    const fits = v128.and(letterBits(text + at), v128.load(pattern.codes + at));
    const used = (1 << min<u32>(pattern.length - at, 16)) - 1;
    errors += popcnt(i8x16.bitmask(i8x16.eq(fits, i8x16.splat(0))) & used);
  }
  return errors;
}

/** A bit for each of the 16 places from `text` at which the pattern has few enough errors. */
function fittingPlaces(pattern: OligoPattern, text: usize): u32 {
  const most = i8x16.splat(<i8>min<u32>(pattern.mostErrors, 255));
  let errors = i8x16.splat(0);
  for (let at: u32 = 0; at < pattern.length; at++) {
    const fits = v128.and(letterBits(text + at), v128.load8_splat(pattern.codes + at));
    errors = i8x16.add_sat_u(errors, v128.andnot(i8x16.splat(1), i8x16.ne(fits, i8x16.splat(0))));
    if ((at & 3) === 3 && i8x16.all_true(i8x16.gt_u(errors, most))) return 0;
  }
  return i8x16.bitmask(i8x16.le_u(errors, most));
}

/** The leftmost whole occurrence, or a better one that overlaps it by half or more, as in cutadapt. 0 for none. */
export function findAnywhere(pattern: OligoPattern, start: usize, end: usize): usize {
  const last = end - pattern.length;
  let best: usize = 0;
  let fewest: u32 = pattern.mostErrors + 1;
  for (let block = start; block <= last; block += 16) {
    if (best && (fewest === 0 || block > best + pattern.length / 2)) break;
    for (let places = fittingPlaces(pattern, block); places; places &= places - 1) {
      const at = block + ctz(places);
      if (at > last || (best && at > best + pattern.length / 2)) break;
      const errors = errorsAt(pattern, at);
      if (errors < fewest) {
        best = at;
        fewest = errors;
      }
    }
  }
  return best;
}

/** Where a pattern that opens the stretch starts; 0 if it is not there. */
export function findFront(pattern: OligoPattern, start: usize, end: usize, anchored: bool): usize {
  if (pattern.length > end - start) return 0;
  if (!anchored && pattern.length > 0) return findAnywhere(pattern, start, end);
  return errorsAt(pattern, start) <= pattern.mostErrors ? start : 0;
}

/** Where a pattern that closes the stretch starts; 0 if it is not there. */
export function findBack(pattern: OligoPattern, start: usize, end: usize, anchored: bool): usize {
  if (pattern.length > end - start) return 0;
  if (!anchored && pattern.length > 0) return findAnywhere(pattern, start, end);
  return errorsAt(pattern, end - pattern.length) <= pattern.mostErrors ? end - pattern.length : 0;
}
