// A CSV with a record on each row can look just like a count table. It stays one unless that would give no reads.
import { splitCsvRow } from '../formats/record-csv.ts';
import type { Mend } from '../model/corrections.ts';
import type { Note } from '../model/dataset.ts';
import { csvColumnsOf } from '../records/read-lines.ts';
import { mendFor } from './file-choices.ts';
import type { OpenedFile } from './opened-file.ts';

const OF_RECORDS = ['count', 'definition', 'qualities', 'taxid', 'merged_sample'];
const OF_LONG_TABLES = ['id', 'sequence', 'sample', 'replicate', 'count'];

function recordColumns({ head, corrections }: OpenedFile): string[] | undefined {
  const columns = Object.keys(corrections).length === 0 ? csvColumnsOf(head) : [];
  return columns.includes('id') && columns.includes('sequence') ? columns : undefined;
}

/** Whether it has ids and sequences, and no numbers that could be reads. */
export function isBareRecordCsv(file: OpenedFile): boolean {
  const id = recordColumns(file)?.indexOf('id');
  if (id === undefined) return false;
  const rows = file.head.split(/[\r\n]+/).map((line) => splitCsvRow(line) ?? []);
  return rows.every((cells) => cells.every((cell, column) => column === id || !/^[\d\s.,eE+-]+$/.test(cell)));
}

export function asRecordsMends(file: OpenedFile): Mend[] {
  const columns = recordColumns(file) ?? [];
  const isLongTable = columns.includes('sample') && columns.every((name) => OF_LONG_TABLES.includes(name));
  const isLikely = isBareRecordCsv(file) || (!isLongTable && columns.some((name) => OF_RECORDS.includes(name)));
  return isLikely ? [mendFor(file.name, 'Read each row as a record', { format: 'records' })] : [];
}

/** For a file that was read as a count table. */
export function asRecordsNotes(file: OpenedFile): Note[] {
  const mends = asRecordsMends(file);
  const text =
    "It is read as a count table, but has the columns of OBITools' records, whose attributes are no samples.";
  return mends.length > 0 ? [{ level: 'warning', text, mends }] : [];
}
