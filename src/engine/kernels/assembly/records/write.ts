// Writes FASTA and FASTQ with JSON titles. Copies go in blocks of up to 64 bytes, so the output needs that much spare room.
import { word } from '../memory';
import { LINE_FEED } from '../text';
import { RecordColumns, SPACE, skipBlanks, trimBlanks } from './batch';
import { canonicalCount, isFreeText, plainTextEnd } from './titles';

@unmanaged
export class RecordOutput {
  columns: RecordColumns;
  isFastq: u32;
  /** Whether the titles say all about their records. If not, only those without counts and attributes are written. */
  trustsTitles: u32;
  cursor: usize;
  /** Words: the records to write. 0 for all, in their order. */
  chosen: usize;
  count: u32;
}

const FASTA_WIDTH: usize = 60;

function put(out: usize, byte: u8): usize {
  store<u8>(out, byte);
  return out + 1;
}

function copy(out: usize, start: usize, end: usize): usize {
  for (let i: usize = 0; start + i < end; i += 16) v128.store(out + i, v128.load(start + i));
  return out + (end - start);
}

function inLowerCase(bytes: v128): v128 {
  // A to Z become the 26 least signed bytes.
  const isCapital = i8x16.lt_s(i8x16.add(bytes, i8x16.splat(63)), i8x16.splat(-102));
  return v128.or(bytes, v128.and(isCapital, i8x16.splat(32)));
}

function copy64Letters(out: usize, start: usize): void {
  v128.store(out, inLowerCase(v128.load(start)));
  v128.store(out, inLowerCase(v128.load(start, 16)), 16);
  v128.store(out, inLowerCase(v128.load(start, 32)), 32);
  v128.store(out, inLowerCase(v128.load(start, 48)), 48);
}

function writeLine(out: usize, start: usize, end: usize): usize {
  for (let i: usize = 0; start + i < end; i += 64) copy64Letters(out + i, start + i);
  return put(out + (end - start), LINE_FEED);
}

function writeWrapped(out: usize, start: usize, end: usize): usize {
  for (; start < end; start += FASTA_WIDTH) {
    copy64Letters(out, start);
    out = put(out + min(end - start, FASTA_WIDTH), LINE_FEED);
  }
  return out;
}

/** Returns 0 if the title must be parsed. */
function writeTitle(out: usize, start: usize, end: usize, trustsTitles: bool): usize {
  if (start === end) return out;
  if (!isFreeText(start, end)) return trustsTitles && canonicalCount(start, end) >= 0 ? copy(out, start, end) : 0;
  if (plainTextEnd(start, end) < end) return 0;
  // {"definition":"
  v128.store(out, i8x16(123, 34, 100, 101, 102, 105, 110, 105, 116, 105, 111, 110, 34, 58, 34, 0));
  return put(put(copy(out + 15, start, end), 34), 125);
}

function writeQualities(out: usize, columns: RecordColumns, record: u32, bases: usize): usize {
  out = put(put(out, 43), LINE_FEED);
  const start = columns.qualityStart ? columns.text + word(columns.qualityStart, record) : 0;
  const hasQualities = start !== 0 && columns.text + word(columns.qualityEnd, record) > start;
  const length = hasQualities ? columns.text + word(columns.qualityEnd, record) - start : bases;
  for (let i: usize = 0; i < length; i += 16) {
    v128.store(out + i, hasQualities ? i8x16.min_u(v128.load(start + i), i8x16.splat(126)) : i8x16.splat(73));
  }
  return put(out + length, LINE_FEED);
}

/** Writes the chosen records from place `first` on, and returns the place of one that it cannot write, or the count. */
export function writeTitledRecords(output: RecordOutput, first: u32): u32 {
  const columns = output.columns;
  const text = columns.text;
  for (let place = first; place < output.count; place++) {
    const record = output.chosen ? word(output.chosen, place) : place;
    const id = text + word(columns.headerStart, record);
    const idEnd = text + word(columns.idEnd, record);
    const titleEnd = trimBlanks(idEnd, text + word(columns.headerEnd, record));
    const start = text + word(columns.sequenceStart, record);
    const end = text + word(columns.sequenceEnd, record);
    if (id === idEnd || start === end || (idEnd < titleEnd && load<u8>(idEnd) > SPACE)) return place;
    if (!output.trustsTitles && load<f64>(columns.reads + 8 * record) > 0) return place;
    let out = put(copy(put(output.cursor, output.isFastq ? 64 : 62), id, idEnd), SPACE);
    out = writeTitle(out, skipBlanks(idEnd, titleEnd), titleEnd, output.trustsTitles !== 0);
    if (!out) return place;
    out = put(out, LINE_FEED);
    if (output.isFastq) out = writeQualities(writeLine(out, start, end), columns, record, end - start);
    else out = writeWrapped(out, start, end);
    output.cursor = out;
  }
  return output.count;
}
