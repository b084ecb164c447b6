import { type ByteSource, CutShort } from '../../formats/byte-source.ts';
import { readFasta } from '../../formats/fasta.ts';
import { readFastq } from '../../formats/fastq.ts';
import { HeaderReader } from '../../formats/headers.ts';
import type { ReadingChoice } from '../../model/corrections.ts';
import type { Note } from '../../model/dataset.ts';
import type { RawBatch } from '../../model/records.ts';
import { type InputFormat, readRecordFile } from '../../records/read.ts';
import { flatFormatOf } from '../../records/read-lines.ts';
import type { Context } from '../../tasks/context.ts';
import { countOf } from '../../wording.ts';
import { type Format, withHelp } from '../file-choices.ts';
import { type OpenedFile, startsAsFasta } from '../opened-file.ts';
import { type CountStyle, countChoices, countStyleOf } from './count-style.ts';
import { readFirstRecords } from './first-records.ts';
import { type QualityScale, qualityScaleOf } from './qualities.ts';
import { holdsBothMates, mateOf, readNames, suffixLength, withoutMate } from './read-names.ts';
import { previewOf, samplesIn } from './sequence-preview.ts';

export type SequenceFormat = InputFormat;

const READERS = { FASTA: readFasta, FASTQ: readFastq } as const;
/** Room for the longest nanopore reads, with their qualities. A chromosome is refused before it fills the memory. */
const LONGEST_RECORD = 1 << 25;

export function sequenceFormatOf({ head, container, corrections: { format } }: OpenedFile): SequenceFormat | undefined {
  if (container) return undefined;
  if (format === 'fasta' || format === 'fastq') return format === 'fasta' ? 'FASTA' : 'FASTQ';
  if (format === 'records') return flatFormatOf(head) ?? 'CSV';
  if (format !== undefined && format !== 'archive') return undefined;
  if (startsAsFasta(head) || head.trim() === '') return 'FASTA';
  const flat = flatFormatOf(head);
  if (flat && !head.startsWith('@')) return flat;
  // OBITools' tag sheets start with @param rows.
  if (/^@param[,;\t]/m.test(head) && !/^\+/m.test(head)) return undefined;
  return /^[^\S\r\n]*([^\s#;])/m.exec(head)?.[1] === '@' ? 'FASTQ' : undefined;
}

/** As the user chooses it. */
export function chosenFormatOf(format: SequenceFormat): Format {
  return format === 'FASTA' ? 'fasta' : format === 'FASTQ' ? 'fastq' : 'records';
}

/** A file of sequences, as far as its first records tell. */
export interface SequenceFile {
  readonly file: OpenedFile;
  readonly format: SequenceFormat;
  readonly counts: CountStyle;
  readonly qualities?: QualityScale;
  readonly choices: readonly ReadingChoice[];
  readonly preview: ReturnType<typeof previewOf>;
  readonly samples: ReturnType<typeof samplesIn>;
  /** Of the first reads, without what tells mates apart. Empty for an empty file. */
  readonly names: readonly string[];
  readonly nameSuffix: number;
  /** What its first header says: 1, 2, or 0 for nothing. */
  readonly mate: number;
  readonly hasBothMates: boolean;
}

export function helpFor(error: unknown, file: OpenedFile, format: SequenceFormat, seen?: SequenceFile): unknown {
  const { name, corrections, encoding } = file;
  const choices =
    seen?.choices ?? countChoices(corrections.counts ?? 'none', corrections).filter(() => corrections.counts);
  const known = { format: chosenFormatOf(format), encoding, choices, preview: seen?.preview } as const;
  return withHelp(error, name, corrections, known);
}

/** Their fields come as JSON titles, which are then read as those of any FASTA file. */
async function* withTitles(text: ByteSource, format: SequenceFormat, context: Context): AsyncGenerator<RawBatch> {
  for await (const { count, bytes, header, sequence, quality, line } of readRecordFile(text, { format }).batches(
    context,
  ))
    yield { count, bytes, header, sequence, quality, line };
}

/** With `allowPartial`, a file that is cut short ends with its last whole record, and `onNote` hears of it. */
export async function* readRawRecords(
  file: OpenedFile,
  format: SequenceFormat,
  context: Context,
  onNote?: (note: Note) => void,
): AsyncGenerator<RawBatch> {
  const { allowPartial } = file.corrections;
  const rules = { longestRecord: LONGEST_RECORD, allowEmpty: allowPartial };
  let [records, cut]: [number, CutShort | undefined] = [0, undefined];
  try {
    const text = file.text(context.task, context.machine);
    const batches =
      format === 'FASTA' || format === 'FASTQ'
        ? READERS[format](text, context, rules)
        : withTitles(text, format, context);
    for await (const batch of batches) {
      records += batch.count;
      yield batch;
    }
  } catch (error) {
    if (!(allowPartial && error instanceof CutShort)) throw error;
    cut = error;
  }
  cut = file.cut() ?? cut;
  const text = `${cut?.details.problem} Only the ${countOf(records, 'whole record')} before that could be used.`;
  if (cut) onNote?.({ level: 'warning', text });
}

/** Of a file that holds both mates, the one that is not used. */
export function unusedMate({ corrections: { mates = 'first' } }: OpenedFile): number | undefined {
  return { first: 2, second: 1, unpaired: undefined }[mates];
}

export async function openSequenceFile(
  file: OpenedFile,
  format: SequenceFormat,
  context: Context,
): Promise<SequenceFile> {
  try {
    const all = await readFirstRecords(readRawRecords(file, format, context));
    const hasBothMates = holdsBothMates(all);
    const unused = hasBothMates ? unusedMate(file) : undefined;
    const first = unused ? withoutMate(all, unused) : all;
    const counts = countStyleOf(first, file, format in READERS);
    const qualities = qualityScaleOf(first, file);
    const records = new HeaderReader(file.name, counts.rules).read(first);
    const nameSuffix = suffixLength(first);
    return {
      file,
      format,
      counts,
      qualities,
      choices: [...countChoices(counts.style, file.corrections), ...(qualities ? [qualities.choice] : [])],
      preview: previewOf(records),
      samples: samplesIn(records),
      names: readNames(first, nameSuffix),
      nameSuffix,
      mate: first.count > 0 ? mateOf(first, 0) : 0,
      hasBothMates,
    };
  } catch (error) {
    throw helpFor(error, file, format);
  }
}
