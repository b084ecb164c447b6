// Recognises the titles that need no parsing: free text, and JSON that is already as it would be written.
// Each check of JSON returns the address after what it accepts, or 0.
import { findByte } from './batch';

const QUOTE: u8 = 34;
const COMMA: u8 = 44;
const ZERO: u8 = 48;
const OPEN_BRACE: u8 = 123;
const CLOSE_BRACE: u8 = 125;
const MOST_EXACT_DIGITS: usize = 15;

/** Words as little-endian numbers. */
const ID: u64 = 0x6469;
const COUNT: u64 = 0x746e756f63;
const TAXID: u64 = 0x6469786174;
const MERGED: u64 = 0x5f64656772656d;
const DEFINITI: u64 = 0x6974696e69666564;
const TRUE: u64 = 0x65757274;
const FALSE: u64 = 0x65736c6166;

function startsWith(at: usize, text: u64, length: u64): bool {
  return (load<u64>(at) ^ text) << (64 - 8 * length) === 0;
}

/** The first quote, backslash or control character, or `end`. */
export function plainTextEnd(start: usize, end: usize): usize {
  for (; start < end; start += 16) {
    const bytes = v128.load(start);
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(QUOTE)), i8x16.eq(bytes, i8x16.splat(92)));
    const found = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(32))));
    if (found) return min(start + ctz(found), end);
  }
  return end;
}

function checkText(at: usize, end: usize): usize {
  if (load<u8>(at) !== QUOTE) return 0;
  const stop = plainTextEnd(at + 1, end);
  return stop < end && load<u8>(stop) === QUOTE ? stop + 1 : 0;
}

function digitsEnd(at: usize, end: usize): usize {
  while (at < end && <u8>(load<u8>(at) - ZERO) < 10) at++;
  return at;
}

function checkDigits(at: usize, end: usize): usize {
  const stop = digitsEnd(at, end);
  return stop === at || stop - at > MOST_EXACT_DIGITS || (load<u8>(at) === ZERO && stop > at + 1) ? 0 : stop;
}

function checkNumber(start: usize, end: usize): usize {
  const at = load<u8>(start) === 45 ? start + 1 : start;
  const point = checkDigits(at, end);
  if (!point) return 0;
  if (load<u8>(point) !== 46) return at > start && load<u8>(at) === ZERO ? 0 : point;
  const stop = digitsEnd(point + 1, end);
  const isTiny = startsWith(point + 1, 0x303030303030, 6);
  return stop === point + 1 || stop - at > MOST_EXACT_DIGITS || load<u8>(stop - 1) === ZERO || isTiny ? 0 : stop;
}

function checkScalar(at: usize, end: usize): usize {
  if (load<u8>(at) === QUOTE) return checkText(at, end);
  if (startsWith(at, TRUE, 4)) return at + 4;
  return startsWith(at, FALSE, 5) ? at + 5 : checkNumber(at, end);
}

/** Of two keys, each from its opening quote. */
function isBefore(a: usize, b: usize): bool {
  do {
    a++;
    b++;
  } while (load<u8>(a) === load<u8>(b) && load<u8>(a) !== QUOTE);
  return load<u8>(b) !== QUOTE && (load<u8>(a) === QUOTE || load<u8>(a) < load<u8>(b));
}

/** With its colon. */
function checkKey(at: usize, end: usize, previous: usize): usize {
  const stop = checkText(at, end);
  return stop && load<u8>(stop) === 58 && (!previous || isBefore(previous, at)) ? stop + 1 : 0;
}

function checkInnerMap(at: usize, end: usize, holdsCounts: bool): usize {
  if (load<u8>(at) !== OPEN_BRACE) return 0;
  let previous: usize = 0;
  do {
    const value = checkKey(at + 1, end, previous);
    if (!value) return 0;
    previous = at + 1;
    at = holdsCounts ? checkDigits(value, end) : checkScalar(value, end);
    if (!at || at >= end) return 0;
  } while (load<u8>(at) === COMMA);
  return load<u8>(at) === CLOSE_BRACE ? at + 1 : 0;
}

function checkAttribute(name: usize, length: usize, value: usize, end: usize): usize {
  if (length === 2 && startsWith(name, ID, 2)) return 0;
  if (length === 5 && startsWith(name, COUNT, 5)) return load<u8>(value) === ZERO ? 0 : checkDigits(value, end);
  if (startsWith(name, MERGED, 7)) return checkInnerMap(value, end, true);
  if (startsWith(name, DEFINITI, 8) || (length >= 5 && startsWith(name + length - 5, TAXID, 5))) {
    return load<u8>(value + 1) === QUOTE ? 0 : checkText(value, end);
  }
  return load<u8>(value) === OPEN_BRACE ? checkInnerMap(value, end, false) : checkScalar(value, end);
}

/** The count in a title that is JSON as it would be written, or 0 if it has none; -1 for any other title. */
export function canonicalCount(at: usize, end: usize): f64 {
  if (load<u8>(at) !== OPEN_BRACE) return -1;
  let previous: usize = 0;
  let count: f64 = 0;
  do {
    const value = checkKey(at + 1, end, previous);
    if (!value) return -1;
    previous = at + 1;
    const length = value - previous - 3;
    at = checkAttribute(previous + 1, length, value, end);
    if (!at || at >= end) return -1;
    if (length === 5 && startsWith(previous + 1, COUNT, 5)) {
      for (let digit = value; digit < at; digit++) count = 10 * count + <f64>(load<u8>(digit) - ZERO);
    }
  } while (load<u8>(at) === COMMA);
  return load<u8>(at) === CLOSE_BRACE && at + 1 === end ? count : -1;
}

/** Whether a title that is not empty can only be a definition. */
export function isFreeText(start: usize, end: usize): bool {
  if (load<u8>(start) === OPEN_BRACE) return false;
  const equals = findByte(start, end, 61);
  return equals === end || findByte(equals, end, 59) === end;
}
