// Finds a header's abundance annotation, as swarm does.

/** An annotation's bytes run from `start` up to `end`, and include the separators around it. */
@unmanaged
export class CountAnnotation {
  start: usize;
  end: usize;
  reads: f64;
}

const ZERO: u32 = 48;
const SEMICOLON: u8 = 59;
const EQUALS: u8 = 61;
const UNDERSCORE: u8 = 95;
const SIZE: u32 = 0x657a6973; // "size"
const MOST_UNDERSCORE_DIGITS: usize = 20;

function isDigitAt(at: usize): bool {
  return <u32>load<u8>(at) - ZERO < 10;
}

function numberAt(start: usize, end: usize): f64 {
  let value: f64 = 0;
  for (let at = start; at < end; at++) value = 10 * value + <f64>(<u32>load<u8>(at) - ZERO);
  return value;
}

/** `_12` at the end. A bare `_` there is a count of zero. */
export function findUnderscoreCount(start: usize, end: usize, found: CountAnnotation): bool {
  let digits = end;
  while (digits > start && isDigitAt(digits - 1)) digits--;
  if (digits === start || load<u8>(digits - 1) !== UNDERSCORE || end - digits > MOST_UNDERSCORE_DIGITS) return false;
  found.start = digits - 1;
  found.end = end;
  found.reads = numberAt(digits, end);
  return true;
}

/** The first of the fields between semicolons that reads `size=12`. */
export function findSizeCount(start: usize, end: usize, found: CountAnnotation): bool {
  for (let block = start + 4; block < end; block += 16) {
    for (let signs = i8x16.bitmask(i8x16.eq(v128.load(block), i8x16.splat(EQUALS))); signs; signs &= signs - 1) {
      const digits = block + ctz(signs) + 1;
      const field = digits - 5;
      if (load<u32>(field) !== SIZE || (field > start && load<u8>(field - 1) !== SEMICOLON)) continue;
      let after = digits;
      while (after < end && isDigitAt(after)) after++;
      if (after === digits || (after < end && load<u8>(after) !== SEMICOLON)) continue;
      found.start = max(field - 1, start);
      found.end = min(after + 1, end);
      found.reads = numberAt(digits, after);
      return true;
    }
  }
  return false;
}
