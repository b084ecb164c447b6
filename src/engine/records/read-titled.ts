import { InputError } from '../errors.ts';
import { CutShort } from '../formats/byte-source.ts';
import type { TextWindow } from '../formats/text-windows.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { RecordBatch, Spans } from '../model/records.ts';
import { decodeText } from '../model/text-column.ts';
import type { Context } from '../tasks/context.ts';
import { countOf, quoted } from '../wording.ts';
import { type CountedBatch, recordAt, type StreamFacts, titledBatch } from './batch-records.ts';
import { kernelColumns } from './kernel-columns.ts';
import type { TitleStyle } from './titles.ts';
import type { OnNote } from './transform.ts';

/** By the number that the kernels return, from 1. */
const FAULTS = [
  ['is not the first line of a record.', 'Check the format, and the record before this line.'],
  ['has no sequence.', 'Take this record out.'],
  ['has no "+" as its third line.', 'Each FASTQ record must have four lines.'],
  ['has not as many quality scores as bases.', 'The file is damaged or cut short here: copy it again.'],
  ['is cut short by the end of the file.', 'Copy or download the file again.'],
] as const;

const MOST_RECORDS_IN_A_BATCH = 1 << 14;

/** `rest` starts with the line at fault. */
function refuse(file: string, rest: Uint8Array, line: number, fault: number): never {
  const words = FAULTS[fault - 1];
  const end = rest.findIndex((byte) => byte === 10 || byte === 13);
  const text = quoted(decodeText(rest, 0, end).trim());
  const Fault = fault === FAULTS.length ? CutShort : InputError;
  throw new Fault({ file, line, problem: `${text} ${words[0]}`, advice: words[1] });
}

function emptyBatch(isFastq: boolean, workspace: Workspace): CountedBatch {
  const count = MOST_RECORDS_IN_A_BATCH;
  const spans = (): Spans => ({ start: workspace.words(count), end: workspace.words(count) });
  const [header, sequence, quality] = [spans(), spans(), isFastq ? spans() : undefined];
  const [idEnd, reads, line] = [workspace.words(count), workspace.doubles(count), workspace.doubles(count)];
  return { count, bytes: workspace.bytes(0), header, sequence, quality, idEnd, reads, line };
}

/** Of the titles that the kernel could not read, or of all. */
function parseCounts(batch: RecordBatch, stream: StreamFacts, ofAll: boolean): void {
  for (let index = 0; index < batch.count; index++) {
    if (ofAll || batch.reads[index] < 0)
      batch.reads[index] = Number(recordAt(batch, index, stream).attributes.get('count') ?? 0);
  }
}

/** Reads FASTA or FASTQ by OBITools' rules: any letter is taken, and only a title's `count` counts. */
export async function* readTitledRecords(
  windows: AsyncIterable<TextWindow>,
  { isFastq, style }: { readonly isFastq: boolean; readonly style?: TitleStyle },
  stream: StreamFacts,
  { machine }: Context,
  onNote?: OnNote,
): AsyncGenerator<RecordBatch> {
  using workspace = machine.workspace();
  const room = emptyBatch(isFastq, workspace);
  const columns = kernelColumns(room, workspace);
  const split = workspace.struct('RecordSplit', { columns, lines: room.line, capacity: room.count });
  const fillColumns = isFastq ? machine.kernels.splitFastq : machine.kernels.splitFasta;
  for await (const window of windows) {
    const { bytes, firstLine, isLast } = window;
    columns.set({ text: bytes });
    split.set({ cursor: bytes, end: bytes.byteOffset + bytes.length, line: firstLine, isLast });
    for (let count = room.count; count === room.count; ) {
      const fault = fillColumns(split.address);
      count = columns.get('count');
      window.usedBytes = split.get('cursor') - bytes.byteOffset;
      window.usedLines = split.get('line') - firstLine;
      if (fault) refuse(stream.file, bytes.subarray(window.usedBytes), split.get('line'), fault);
      const batch = titledBatch({ ...room, bytes, count }, stream, { style });
      if (split.get('unknownCounts') > 0 || style === 'obi') parseCounts(batch, stream, style === 'obi');
      if (count > 0) yield batch;
    }
  }
  const surplus = split.get('surplusCount');
  if (surplus === 0) return;
  const text = `${stream.file}: ${countOf(surplus, 'record')} had one quality score more than bases.`;
  onNote?.({ level: 'warning', text });
}
