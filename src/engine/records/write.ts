import { UserError } from '../errors.ts';
import type { ByteStream } from '../formats/byte-source.ts';
import { ByteWriter } from '../formats/byte-writer.ts';
import type { Pass, RawBatch, Records } from '../model/records.ts';
import { encodeText } from '../model/text-column.ts';
import { quoted } from '../wording.ts';
import { recordAt, type StreamFacts } from './batch-records.ts';
import { fastaText, fastqText, jsonText } from './record-text.ts';
import type { TitleStyle } from './titles.ts';
import type { OnNote } from './transform.ts';

export type RecordFormat = 'fasta' | 'fastq' | 'json';

export interface WriteOptions {
  /** By default FASTQ if the first record has qualities, and else FASTA. */
  readonly format?: RecordFormat;
  readonly titles?: TitleStyle;
  /** Leaves out records without bases, which are otherwise an error. */
  readonly skipEmpty?: boolean;
  readonly compress?: boolean;
}

/** Turns the batches of one file into its bytes. */
export class RecordWriter {
  private format: RecordFormat | undefined;
  private written = 0;

  constructor(
    private readonly options: WriteOptions,
    private readonly onNote?: OnNote,
  ) {
    this.format = options.format;
  }

  write(batch: RawBatch, stream: StreamFacts): Uint8Array {
    const out = new ByteWriter();
    for (let index = 0; index < batch.count; index++) {
      const record = recordAt(batch, index, stream);
      this.format ??= record.qualities === undefined ? 'fasta' : 'fastq';
      if (this.format === 'json') out.text(this.written++ === 0 ? '[\n' : ',\n').text(jsonText(record));
      else if (record.length === 0) this.refuseEmpty(record.id);
      else if (this.format === 'fasta') out.text(fastaText(record, this.options.titles)).text('\n');
      else out.text(fastqText(record, this.options.titles));
    }
    return out.take();
  }

  end(): Uint8Array {
    return encodeText(this.format !== 'json' ? '' : this.written === 0 ? '[\n]\n' : '\n]\n');
  }

  private refuseEmpty(id: string): void {
    const problem = `The record ${quoted(id)} has no bases`;
    if (!this.options.skipEmpty) throw new UserError(`${problem}. Leave such records out (--skip-empty).`);
    this.onNote?.({ level: 'warning', text: `${problem}, and is left out.` });
  }
}

/** All streams as one file, as OBITools writes it. Of pairs, it has the first mates. */
export async function* writeRecords(
  { streams }: Records,
  options: WriteOptions,
  pass: Pass,
  onNote?: OnNote,
): ByteStream {
  const writer = new RecordWriter(options, onNote);
  for (const stream of streams)
    for await (const batch of stream.batches(pass, onNote)) yield writer.write(batch, stream);
  yield writer.end();
}
