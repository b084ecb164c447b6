// Finds the records in a window of text, in one pass. Like OBITools, it does not check their letters.
import { setWord } from '../memory';
import { LINE_FEED } from '../text';
import { findByte, RecordColumns, SPACE, skipBlanks, trimBlanks } from './batch';
import { findBlank, findLineEnd } from './scan';
import { canonicalCount, isFreeText } from './titles';

@unmanaged
export class RecordSplit {
  columns: RecordColumns;
  /** Doubles: each record's line. */
  lines: usize;
  /** The most records that the columns hold. */
  capacity: u32;
  end: usize;
  isLast: u32;
  /** The first line that is not part of a record, and its number. A call starts there and moves them on. */
  cursor: usize;
  line: f64;
  /** Set to the number of titles that must be parsed for their counts, whose `reads` are -1. */
  unknownCounts: u32;
  /** Records with one score more than bases, over all calls. */
  surplusCount: u32;
}

const NO_HEADER = 1;
const NO_SEQUENCE = 2;
const NO_PLUS = 3;
const WRONG_QUALITIES = 4;
const CUT_SHORT = 5;

const TAB: u8 = 9;
const PLUS: u8 = 43;
const FASTA_MARK: u8 = 62;
const FASTQ_MARK: u8 = 64;

/** The record at the cursor, whose first line ends at `lineEnd` and whose letters lie from `start` to `end`. */
function addRecord(split: RecordSplit, lineEnd: usize, start: usize, end: usize): void {
  const columns = split.columns;
  const text = columns.text;
  const record = columns.count++;
  const headerEnd = trimBlanks(split.cursor, lineEnd);
  const header = skipBlanks(split.cursor + 1, headerEnd);
  let idEnd = findByte(header, headerEnd, SPACE);
  if (idEnd === headerEnd) idEnd = findByte(header, headerEnd, TAB);
  const title = skipBlanks(idEnd, headerEnd);
  const isText = title === headerEnd || isFreeText(title, headerEnd);
  const reads = isText ? 0 : canonicalCount(title, headerEnd);
  if (reads < 0) split.unknownCounts++;
  setWord(columns.headerStart, record, <u32>(header - text));
  setWord(columns.headerEnd, record, <u32>(headerEnd - text));
  setWord(columns.idEnd, record, <u32>(idEnd - text));
  setWord(columns.sequenceStart, record, <u32>(start - text));
  setWord(columns.sequenceEnd, record, <u32>(end - text));
  store<f64>(columns.reads + 8 * record, reads);
  store<f64>(split.lines + 8 * record, split.line);
}

/** Moves the cursor to the next line that is not blank, and returns its end; or `split.end` if it is not whole. */
function nextLine(split: RecordSplit): usize {
  while (true) {
    const lineEnd = findLineEnd(split.cursor, split.end);
    if (lineEnd === split.end || skipBlanks(split.cursor, lineEnd) < lineEnd) return lineEnd;
    split.cursor = lineEnd + 1;
    split.line++;
  }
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

/** Fills the columns until they are full or the text ends. Returns 0, or what is wrong at the cursor. */
export function splitFasta(split: RecordSplit): u32 {
  const textEnd = split.end;
  split.columns.count = split.unknownCounts = 0;
  while (split.columns.count < split.capacity) {
    const headerEnd = nextLine(split);
    if (headerEnd === textEnd) return 0;
    if (load<u8>(split.cursor) !== FASTA_MARK) return NO_HEADER;
    const start = headerEnd + 1;
    let end = findBlank(start, textEnd);
    let next = end + 1;
    let lineCount: u32 = 2;
    const isOneWord = next < textEnd && load<u8>(end) === LINE_FEED && load<u8>(next) === FASTA_MARK;
    if (!isOneWord || load<u8>(start) === FASTA_MARK) {
      for (next = start, lineCount = 1; next < textEnd && load<u8>(next) !== FASTA_MARK; lineCount++) {
        next = findLineEnd(next, textEnd) + 1;
      }
      if (next >= textEnd && !split.isLast) return 0;
      end = joinLetters(start, start, next);
    }
    if (end === start) return NO_SEQUENCE;
    addRecord(split, headerEnd, start, end);
    split.cursor = next;
    split.line += lineCount;
  }
  return 0;
}

/** As `splitFasta`, for records of exactly four lines. */
export function splitFastq(split: RecordSplit): u32 {
  const textEnd = split.end;
  const columns = split.columns;
  columns.count = split.unknownCounts = 0;
  while (columns.count < split.capacity) {
    const headerEnd = nextLine(split);
    if (headerEnd === textEnd) return 0;
    if (load<u8>(split.cursor) !== FASTQ_MARK) return NO_HEADER;
    const secondEnd = findLineEnd(headerEnd + 1, textEnd);
    const thirdEnd = findLineEnd(secondEnd + 1, textEnd);
    const fourthEnd = findLineEnd(thirdEnd + 1, textEnd);
    if (fourthEnd === textEnd) return split.isLast ? CUT_SHORT : 0;
    const end = trimBlanks(headerEnd + 1, secondEnd);
    const start = skipBlanks(headerEnd + 1, end);
    const qualityEnd = trimBlanks(thirdEnd + 1, fourthEnd);
    const qualityStart = skipBlanks(thirdEnd + 1, qualityEnd);
    if (load<u8>(secondEnd + 1) !== PLUS) return NO_PLUS;
    if (end === start) return NO_SEQUENCE;
    // OBITools' own examples have a score too many.
    if (qualityEnd - qualityStart === end - start + 1) split.surplusCount++;
    else if (qualityEnd - qualityStart !== end - start) return WRONG_QUALITIES;
    setWord(columns.qualityStart, columns.count, <u32>(qualityStart - columns.text));
    setWord(columns.qualityEnd, columns.count, <u32>(qualityEnd - columns.text));
    addRecord(split, headerEnd, start, end);
    split.cursor = fourthEnd + 1;
    split.line += 4;
  }
  return 0;
}
