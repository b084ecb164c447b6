import { InputError } from '../errors.ts';
import { gather, indicesWhere } from '../model/columns.ts';
import type { RawBatch } from '../model/records.ts';
import { groupByFallingValue } from '../model/sorting.ts';
import { readsByVariant, type Table } from '../model/table.ts';
import { countSuffix } from '../model/variants.ts';
import type { Context } from '../tasks/context.ts';
import { quoted } from '../wording.ts';
import type { ByteSource, ByteStream } from './byte-source.ts';
import { type ByteWriter, writeItems } from './byte-writer.ts';
import { isComment, NO_BYTE, type RecordLines, type RecordRules, readRecordLines } from './record-lines.ts';

const HEADER_MARK = 62; // >

export class MissingSequence extends InputError {}

function readRecords(lines: RecordLines, { allowEmpty }: RecordRules): void {
  const { window } = lines;
  let header = 0;
  while (header < window.count && (lines.first(header) === NO_BYTE || isComment(lines.first(header)))) header++;
  if (header < window.count && lines.first(header) !== HEADER_MARK) {
    lines.fail(header, `Expected a header, but found ${quoted(lines.text(header))}.`, 'FASTA records start with ">".');
  }
  while (header < window.count) {
    header = lines.addPlainRecords('readPlainFasta', header);
    let next = header + 1;
    while (next < window.count && lines.first(next) !== HEADER_MARK) next++;
    if (next === window.count && !window.isLast) break;
    if (lines.addRecord(header, next) === 0 && !allowEmpty) {
      const advice = next === window.count ? 'The file may be cut short: copy it again, or take' : 'Take';
      lines.fail(
        header,
        `${quoted(lines.text(header))} has no sequence.`,
        `${advice} this header out.`,
        MissingSequence,
      );
    }
    header = next;
  }
  window.consumed = header;
}

export async function* readFasta(
  source: ByteSource,
  context: Context,
  rules: RecordRules = {},
): AsyncGenerator<RawBatch> {
  for await (const lines of readRecordLines(source, context, rules)) {
    readRecords(lines, rules);
    yield lines.batch(false);
  }
}

/** Each variant that has reads and a sequence, the most abundant first, with its total in the notation that it came with. */
export function writeVariantsFasta(table: Table, { task }: Context): ByteStream {
  const { ids, sequences, descriptions, countNotation } = table.variants;
  const reads = readsByVariant(table);
  const present = indicesWhere(reads.length, (variant) => reads[variant] > 0 && sequences.lengths[variant] > 0);
  const order = gather(present, groupByFallingValue(gather(reads, present)).items);
  const write = (out: ByteWriter, index: number): void => {
    const variant = order[index];
    out.text('>').cell(ids, variant).text(countSuffix(countNotation, reads[variant]));
    if (descriptions && descriptions.offsets[variant + 1] > descriptions.offsets[variant]) {
      out.text(' ').cell(descriptions, variant);
    }
    out.text('\n').sequence(sequences, variant).text('\n');
  };
  return writeItems({ phase: 'Writing sequences', count: order.length, write }, task);
}
