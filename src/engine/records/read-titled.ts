import { InputError } from '../errors.ts';
import { CutShort } from '../formats/byte-source.ts';
import type { LineWindow } from '../formats/lines.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { RecordBatch, Spans } from '../model/records.ts';
import { decodeText } from '../model/text-column.ts';
import type { Context } from '../tasks/context.ts';
import { countOf, quoted } from '../wording.ts';
import { type CountedBatch, recordAt, type StreamFacts, titledBatch } from './batch-records.ts';
import { kernelColumns } from './kernel-columns.ts';
import type { TitleStyle } from './titles.ts';
import type { OnNote } from './transform.ts';

/** By the number that the kernels return. */
const FAULTS = [
  undefined,
  ['is not the first line of a record.', 'Check the format, and the record before this line.'],
  ['has no sequence.', 'Take this record out.'],
  ['has no "+" as its third line.', 'Each FASTQ record must have four lines.'],
  ['has not as many quality scores as bases.', 'The file is damaged or cut short here: copy it again.'],
  ['is cut short by the end of the file.', 'Copy or download the file again.'],
] as const;

function refuse(file: string, { bytes, bounds, consumed, firstLine }: LineWindow, fault: number): void {
  const words = FAULTS[fault];
  if (!words) return;
  const text = quoted(decodeText(bytes, bounds[consumed] + 1, bounds[consumed + 1]).trim());
  const Fault = fault === FAULTS.length - 1 ? CutShort : InputError;
  throw new Fault({ file, line: firstLine + consumed, problem: `${text} ${words[0]}`, advice: words[1] });
}

function emptyBatch({ bytes, count: lines }: LineWindow, isFastq: boolean, scratch: Workspace): CountedBatch {
  const count = (lines >> (isFastq ? 2 : 1)) + 1;
  const spans = (): Spans => ({ start: scratch.words(count), end: scratch.words(count) });
  const [header, sequence, quality] = [spans(), spans(), isFastq ? spans() : undefined];
  const [idEnd, reads, line] = [scratch.words(count), scratch.doubles(count), scratch.doubles(count)];
  return { count, bytes, header, sequence, quality, idEnd, reads, line };
}

/** Reads FASTA or FASTQ by OBITools' rules: any letter is taken, and only a title's `count` counts. */
export async function* readTitledRecords(
  windows: AsyncIterable<LineWindow>,
  { isFastq, style }: { readonly isFastq: boolean; readonly style?: TitleStyle },
  stream: StreamFacts,
  context: Context,
  onNote?: OnNote,
): AsyncGenerator<RecordBatch> {
  const { kernels } = context.machine;
  let surplus = 0;
  for await (const window of windows) {
    using scratch = context.machine.workspace();
    const room = emptyBatch(window, isFastq, scratch);
    const columns = kernelColumns(room, scratch).set({ count: 0 });
    const split = scratch.struct('RecordSplit', {
      columns: columns.address,
      bounds: window.bounds,
      lineCount: window.count,
      isLast: Number(window.isLast),
      lines: room.line,
      firstLine: window.firstLine,
    });
    const fault = isFastq ? kernels.splitFastq(split.address) : kernels.splitFasta(split.address);
    window.consumed = split.get('consumed');
    refuse(stream.file, window, fault);
    surplus += split.get('surplusCount');
    const batch = titledBatch({ ...room, count: columns.get('count') }, stream, { style });
    if (kernels.countTitles(columns.address) > 0 || style === 'obi') {
      for (let index = 0; index < batch.count; index++) {
        if (batch.reads[index] < 0 || style === 'obi')
          batch.reads[index] = Number(recordAt(batch, index, stream).attributes.get('count') ?? 0);
      }
    }
    if (batch.count > 0) yield batch;
  }
  if (surplus === 0) return;
  const text = `${stream.file}: ${countOf(surplus, 'record')} had one quality score more than bases.`;
  onNote?.({ level: 'warning', text });
}
