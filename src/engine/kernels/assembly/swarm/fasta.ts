// Reads FASTA as swarm does: only a line feed ends a line, and a NUL hides the rest of one.

import { int, setWord } from '../memory';
import { mix } from '../packed';
import { skipPlainBases } from '../plain-bases';
import { CARRIAGE_RETURN, moveBytes } from '../text';
import { CountAnnotation, findSizeCount, findUnderscoreCount } from './counts';

const SPACE: u8 = 32;
const HEADER_MARK: u8 = 62; // >

/** A window of whole records, and the columns that are made from it. */
@unmanaged
export class SwarmWindow {
  text: usize;
  bounds: usize;
  lineCount: i32;
  firstLine: u32;
  sizeNotation: u32;
  /** The reads of a header without a count. */
  missingCount: f64;
  annotation: CountAnnotation;
  /** Receives the headers, one after the other. */
  headers: usize;
  /** The length of all earlier windows' headers, from which `headerEnd` counts on. */
  headerBytes: u32;
  headerEnd: usize;
  headerLine: usize;
  reads: usize;
  countStart: usize;
  countEnd: usize;
  identifierHash: usize;
  sequenceStart: usize;
  sequenceEnd: usize;
  /** The line at fault, or 0. */
  faultLine: u32;
  /** The illegal character there; 0 if the sequence is empty. */
  faultByte: u32;

  start(line: i32): u32 {
    return int(this.bounds, line) + 1;
  }

  end(line: i32): u32 {
    return int(this.bounds, line + 1);
  }
}

/** Copies up to the first space, carriage return or NUL. Returns the length. */
function copyHeader(source: usize, length: u32, target: usize): u32 {
  for (let at: u32 = 0; at < length; at += 16) {
    const bytes = v128.load(source + at);
    v128.store(target + at, bytes);
    const isSpaceOrNul = i8x16.eq(v128.andnot(bytes, i8x16.splat(SPACE)), i8x16.splat(0));
    const ends = i8x16.bitmask(v128.or(isSpaceOrNul, i8x16.eq(bytes, i8x16.splat(CARRIAGE_RETURN))));
    if (ends) return min(at + ctz(ends), length);
  }
  return length;
}

function hashBytes(start: usize, end: usize): u32 {
  let hash = <u64>(end - start);
  for (; start + 8 <= end; start += 8) hash = mix(hash, load<u64>(start));
  const rest = load<u64>(start) & (((<u64>1) << (<u64>((end - start) << 3))) - 1);
  return <u32>mix(mix(hash, rest), 0);
}

function readCount(window: SwarmWindow, record: u32, start: usize, end: usize): void {
  const count = window.annotation;
  if (!(window.sizeNotation ? findSizeCount(start, end, count) : findUnderscoreCount(start, end, count))) {
    count.start = end;
    count.end = end;
    count.reads = window.missingCount;
  }
  const hasPrefix = count.start > start;
  // The label keeps one of the two semicolons around a count in its middle.
  const isInMiddle = hasPrefix && count.end < end;
  store<f64>(window.reads + (record << 3), count.reads);
  setWord(window.countStart, record, count.start - start);
  setWord(window.countEnd, record, count.end - start - <u32>isInMiddle);
  setWord(window.identifierHash, record, hasPrefix ? hashBytes(start, count.start) : hashBytes(count.end, end));
}

function fail(window: SwarmWindow, line: i32, byte: u8): i32 {
  window.faultLine = window.firstLine + line;
  window.faultByte = byte;
  return window.lineCount;
}

/** Joins a sequence's lines in place, and returns the line after them. */
function readSequence(window: SwarmWindow, record: u32, line: i32): i32 {
  const text = window.text;
  const start = window.start(line);
  let end = start;
  for (; line < window.lineCount && load<u8>(text + window.start(line)) !== HEADER_MARK; line++) {
    const lineEnd = window.end(line);
    for (let at = window.start(line); at < lineEnd; ) {
      const stop = skipPlainBases(text, at, lineEnd);
      if (at > end) moveBytes(text, end, at, stop);
      end += stop - at;
      const byte = load<u8>(text + stop);
      if (stop === lineEnd || byte === 0) break;
      if (byte !== CARRIAGE_RETURN) return fail(window, line, byte);
      at = stop + 1;
    }
  }
  if (end === start) return fail(window, line - 1, 0);
  setWord(window.sequenceStart, record, start);
  setWord(window.sequenceEnd, record, end);
  return line;
}

/** The window must start with a header. Stops at a fault. Returns the number of records. */
export function readSwarmWindow(window: SwarmWindow): u32 {
  let header = window.headers;
  let record: u32 = 0;
  for (let line = 0; line < window.lineCount; record++) {
    const start = window.start(line) + 1;
    const end = header + copyHeader(window.text + start, window.end(line) - start, header);
    setWord(window.headerEnd, record, window.headerBytes + end - window.headers);
    setWord(window.headerLine, record, window.firstLine + line);
    readCount(window, record, header, end);
    header = end;
    line = readSequence(window, record, line + 1);
  }
  return record;
}
