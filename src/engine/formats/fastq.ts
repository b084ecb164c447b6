import type { RawBatch } from '../model/records.ts';
import type { Context } from '../tasks/context.ts';
import { countOf, quoted } from '../wording.ts';
import { type ByteSource, CutShort } from './byte-source.ts';
import { isComment, NO_BYTE, type RecordLines, type RecordRules, readRecordLines } from './record-lines.ts';

const HEADER_MARK = 64; // @
const QUALITY_MARK = 43; // +
const INCOMPLETE = -1;

function lengthOf(lines: RecordLines, line: number): number {
  return Math.max(0, lines.end(line) - lines.start(line));
}

/** Returns the line after the record. Qualities may start with `@` and may be wrapped, so their length delimits them. */
function readRecord(lines: RecordLines, header: number): number {
  const { count } = lines.window;
  let plus = header + 1;
  let bases = 0;
  for (; plus < count && lines.first(plus) !== QUALITY_MARK; plus++) {
    if (lines.first(plus) === HEADER_MARK) {
      lines.fail(plus, `${quoted(lines.text(header))} has no "+" line.`, 'Check that the file is whole FASTQ.');
    }
    bases += lengthOf(lines, plus);
  }
  let next = plus + 1;
  let scores = 0;
  for (; next < count && scores < bases; next++) scores += lengthOf(lines, next);
  if (plus === count || scores < bases) return INCOMPLETE;
  if (scores > bases || lines.addRecord(header, plus) !== scores) {
    const problem = `${quoted(lines.text(header))} has ${countOf(bases, 'base')}, but not as many quality scores.`;
    lines.fail(plus + 1, problem, 'The file is damaged here: copy it again, or take this record out.');
  }
  lines.addQuality(plus + 1, next);
  return next;
}

function readRecords(lines: RecordLines): void {
  let header = lines.addPlainRecords('readPlainFastq', 0);
  while (header < lines.window.count) {
    const first = lines.first(header);
    const isSkipped = first === NO_BYTE || isComment(first);
    if (!isSkipped && first !== HEADER_MARK) {
      const problem = `Expected a header, but found ${quoted(lines.text(header))}.`;
      lines.fail(header, problem, 'FASTQ records start with "@". Check the record before this line.');
    }
    const next = isSkipped ? header + 1 : readRecord(lines, header);
    if (next === INCOMPLETE) break;
    header = lines.addPlainRecords('readPlainFastq', next);
  }
  lines.window.consumed = header;
}

export async function* readFastq(
  source: ByteSource,
  context: Context,
  rules: RecordRules = {},
): AsyncGenerator<RawBatch> {
  for await (const lines of readRecordLines(source, context, rules)) {
    readRecords(lines);
    yield lines.batch(true);
    const { window } = lines;
    if (window.isLast && window.consumed < window.count) {
      const problem = `The file ends in the middle of ${quoted(lines.text(window.consumed))}.`;
      lines.fail(window.consumed, problem, 'It was probably cut short: copy or download it again.', CutShort);
    }
  }
}
