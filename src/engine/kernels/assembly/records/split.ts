// Finds the records in a window of lines. Like OBITools, it does not check their letters.
import { setWord, word } from '../memory';
import { RecordColumns, SPACE, skipBlanks, trimBlanks } from './batch';

@unmanaged
export class RecordSplit {
  columns: RecordColumns;
  /** Line `i` lies between entries `i` (plus one) and `i + 1`. */
  bounds: usize;
  lineCount: u32;
  isLast: u32;
  /** Doubles: each record's line, counted from `firstLine`. */
  lines: usize;
  firstLine: f64;
  /** Set to the first line that is not part of a record. */
  consumed: u32;
  /** Records with one score more than bases. */
  surplusCount: u32;
}

const NO_HEADER = 1;
const NO_SEQUENCE = 2;
const NO_PLUS = 3;
const WRONG_QUALITIES = 4;
const CUT_SHORT = 5;

function lineStart(split: RecordSplit, line: u32): usize {
  return split.columns.text + (word(split.bounds, line) + 1);
}

function lineEnd(split: RecordSplit, line: u32): usize {
  return trimBlanks(lineStart(split, line), split.columns.text + word(split.bounds, line + 1));
}

function addRecord(split: RecordSplit, line: u32, start: usize, end: usize): void {
  const columns = split.columns;
  const record = columns.count++;
  const headerEnd = lineEnd(split, line);
  setWord(columns.headerStart, record, <u32>(skipBlanks(lineStart(split, line) + 1, headerEnd) - columns.text));
  setWord(columns.headerEnd, record, <u32>(headerEnd - columns.text));
  setWord(columns.sequenceStart, record, <u32>(start - columns.text));
  setWord(columns.sequenceEnd, record, <u32>(end - columns.text));
  store<f64>(split.lines + 8 * record, split.firstLine + <f64>line);
}

/** Whether there are 32 bytes or more, and none of them is blank. */
function isLongWord(start: usize, end: usize): bool {
  if (end - start < 32) return false;
  let least = i8x16.min_u(v128.load(end - 32), v128.load(end - 16));
  for (; start + 32 < end; start += 32) least = i8x16.min_u(least, i8x16.min_u(v128.load(start), v128.load(start, 16)));
  return !v128.any_true(i8x16.le_u(least, i8x16.splat(SPACE)));
}

/** Moves the bytes that are not blank up to `target`, and returns their new end. */
function joinLetters(target: usize, start: usize, end: usize): usize {
  while (start < end) {
    const bytes = v128.load(start);
    const run = min<usize>(ctz(i8x16.bitmask(i8x16.le_u(bytes, i8x16.splat(SPACE))) | 0x10000), end - start);
    if (target !== start) {
      if (run === 16) v128.store(target, bytes);
      else for (let i: usize = 0; i < run; i++) store<u8>(target + i, load<u8>(start + i));
    }
    target += run;
    start += run === 16 ? run : run + 1;
  }
  return target;
}

/** Returns 0, or what is wrong at the line `consumed`. */
export function splitFasta(split: RecordSplit): u32 {
  const count = split.lineCount;
  let line: u32 = 0;
  while (true) {
    while (line < count && lineEnd(split, line) === lineStart(split, line)) line++;
    split.consumed = line;
    if (line === count) return 0;
    if (load<u8>(lineStart(split, line)) !== 62) return NO_HEADER;
    let next = line + 1;
    while (next < count && load<u8>(lineStart(split, next)) !== 62) next++;
    if (next === count && !split.isLast) return 0;
    const start = lineStart(split, line + 1);
    let end = lineStart(split, next) - 1;
    if (next !== line + 2 || !isLongWord(start, end)) end = joinLetters(start, start, end + 1);
    if (end === start) return NO_SEQUENCE;
    addRecord(split, line, start, end);
    line = next;
  }
}

/** As `splitFasta`, for records of exactly four lines. */
export function splitFastq(split: RecordSplit): u32 {
  const count = split.lineCount;
  const columns = split.columns;
  let line: u32 = 0;
  while (true) {
    while (line < count && lineEnd(split, line) === lineStart(split, line)) line++;
    split.consumed = line;
    if (line === count) return 0;
    if (load<u8>(lineStart(split, line)) !== 64) return NO_HEADER;
    if (line + 4 > count) return split.isLast ? CUT_SHORT : 0;
    const end = lineEnd(split, line + 1);
    const start = skipBlanks(lineStart(split, line + 1), end);
    const qualityEnd = lineEnd(split, line + 3);
    const qualityStart = skipBlanks(lineStart(split, line + 3), qualityEnd);
    if (load<u8>(lineStart(split, line + 2)) !== 43) return NO_PLUS;
    if (end === start) return NO_SEQUENCE;
    // OBITools' own examples have a score too many.
    if (qualityEnd - qualityStart === end - start + 1) split.surplusCount++;
    else if (qualityEnd - qualityStart !== end - start) return WRONG_QUALITIES;
    setWord(columns.qualityStart, columns.count, <u32>(qualityStart - columns.text));
    setWord(columns.qualityEnd, columns.count, <u32>(qualityEnd - columns.text));
    addRecord(split, line, start, end);
    line += 4;
  }
}
