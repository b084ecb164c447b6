// Reads the FASTA and FASTQ records that need no judgement, and leaves each other one to the readers in `formats`.
import { int, setWord, word } from './memory';
import { moveBytes, skipNucleotides } from './text';

const SPACE: u8 = 32;
const FASTA_MARK: u8 = 62; // >
const FASTQ_MARK: u8 = 64; // @
const QUALITY_MARK: u8 = 43; // +

/** A window of lines, and the columns of the batch that is made from it. */
@unmanaged
export class RecordWindow {
  text: usize;
  bounds: usize;
  headerStart: usize;
  headerEnd: usize;
  sequenceStart: usize;
  sequenceEnd: usize;
  qualityStart: usize;
  qualityEnd: usize;
  lines: usize;
  /** One word: the number of records so far. */
  count: usize;
  lineCount: i32;
  firstLine: f64;

  start(line: i32): u32 {
    return int(this.bounds, line) + 1;
  }

  /** Without trailing blanks. */
  end(line: i32): u32 {
    let end = <u32>int(this.bounds, line + 1);
    while (end > this.start(line) && <u32>load<u8>(this.text + end - 1) - 1 < SPACE) end--;
    return end;
  }

  first(line: i32): u8 {
    return load<u8>(this.text + this.start(line));
  }
}

function isPrintable(byte: u8): bool {
  return byte > SPACE && byte < 127;
}

function isPlainHeader(window: RecordWindow, line: i32, mark: u8): bool {
  const text = window.text;
  return (
    window.first(line) === mark &&
    isPrintable(load<u8>(text + window.start(line) + 1)) &&
    isPrintable(load<u8>(text + window.end(line) - 1))
  );
}

function isPlainSequence(window: RecordWindow, line: i32): bool {
  const end = window.end(line);
  return end > window.start(line) && skipNucleotides(window.text, window.start(line), end) === end;
}

/** Returns the record's number. */
function addRecord(window: RecordWindow, header: i32, sequenceEnd: u32): u32 {
  const record = load<u32>(window.count);
  store<u32>(window.count, record + 1);
  setWord(window.headerStart, record, window.start(header) + 1);
  setWord(window.headerEnd, record, window.end(header));
  setWord(window.sequenceStart, record, window.start(header + 1));
  setWord(window.sequenceEnd, record, sequenceEnd);
  store<f64>(window.lines + (record << 3), window.firstLine + <f64>header);
  return record;
}

/** From the line `header` on. Returns the first line that it leaves. */
export function readPlainFastq(window: RecordWindow, header: i32): i32 {
  for (; header + 4 <= window.lineCount; header += 4) {
    if (!isPlainHeader(window, header, FASTQ_MARK) || window.first(header + 2) !== QUALITY_MARK) break;
    const start = window.start(header + 3);
    const end = window.end(header + 3);
    const sequenceEnd = window.end(header + 1);
    if (end - start !== sequenceEnd - window.start(header + 1) || !isPlainSequence(window, header + 1)) break;
    if (!isPrintable(window.first(header + 3)) || !isPrintable(load<u8>(window.text + end - 1))) break;
    const record = addRecord(window, header, sequenceEnd);
    setWord(window.qualityStart, record, start);
    setWord(window.qualityEnd, record, end);
  }
  return header;
}

/** As `readPlainFastq`. It always leaves the window's last record, which may go on in the next. */
export function readPlainFasta(window: RecordWindow, header: i32): i32 {
  while (header < window.lineCount && isPlainHeader(window, header, FASTA_MARK)) {
    let next = header + 1;
    while (next < window.lineCount && isPlainSequence(window, next)) next++;
    if (next === header + 1 || next === window.lineCount || window.first(next) !== FASTA_MARK) break;
    let end = window.end(header + 1);
    for (let line = header + 2; line < next; line++) {
      const start = window.start(line);
      const length = window.end(line) - start;
      moveBytes(window.text, end, start, start + length);
      end += length;
    }
    addRecord(window, header, end);
    header = next;
  }
  return header;
}

/**
 * Lists where each header's first word ends; or -1 if the header has a `=`, a `{` or a zero byte, and so may say more
 * than its id.
 */
export function findPlainIds(text: usize, starts: usize, ends: usize, count: u32, idEnds: usize): void {
  for (let record: u32 = 0; record < count; record++) {
    const end = word(ends, record);
    let idEnd = end;
    for (let at = word(starts, record); at < end; at += 16) {
      const block = v128.load(text + at);
      const inside = (1 << min(16, end - at)) - 1;
      const signs = v128.or(i8x16.eq(block, i8x16.splat(61)), i8x16.eq(block, i8x16.splat(123)));
      if (i8x16.bitmask(v128.or(signs, i8x16.eq(block, i8x16.splat(0)))) & inside) {
        idEnd = <u32>-1;
        break;
      }
      const blanks = i8x16.bitmask(i8x16.le_u(block, i8x16.splat(SPACE))) & inside;
      if (blanks) idEnd = min(idEnd, at + ctz(blanks));
    }
    setWord(idEnds, record, idEnd);
  }
}

/** The headers of one mate of each pair. */
@unmanaged
export class MateHeaders {
  text: usize;
  starts: usize;
  ends: usize;
  /** The length of the ending that each of this file's ids has, as in `SRR7.15.2`. */
  suffix: u32;
}

/** Of the part of the id that mates share. */
function nameLength(headers: MateHeaders, record: u32): i32 {
  const start = headers.text + word(headers.starts, record);
  let length = <i32>(word(headers.ends, record) - word(headers.starts, record));
  for (let at = 0; at < length; at += 16) {
    const blanks = i8x16.bitmask(i8x16.le_u(v128.load(start + at), i8x16.splat(SPACE)));
    if (blanks) length = min(length, at + ctz(blanks));
  }
  const isNumbered = length >= 2 && load<u8>(start + length - 2) === 47 && <u32>load<u8>(start + length - 1) - 49 < 2;
  return length - (isNumbered ? 2 : <i32>headers.suffix);
}

/** The first pair whose names differ, or `count`. */
export function findUnlikeNames(firsts: MateHeaders, seconds: MateHeaders, count: u32): u32 {
  for (let pair: u32 = 0; pair < count; pair++) {
    const length = nameLength(firsts, pair);
    if (nameLength(seconds, pair) !== length) return pair;
    const name = firsts.text + word(firsts.starts, pair);
    const mateName = seconds.text + word(seconds.starts, pair);
    for (let at = 0; at < length; at += 16) {
      const unlike = i8x16.bitmask(i8x16.ne(v128.load(name + at), v128.load(mateName + at)));
      if (unlike && at + ctz(unlike) < length) return pair;
    }
  }
  return count;
}
