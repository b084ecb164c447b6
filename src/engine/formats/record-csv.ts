import { InputError } from '../errors.ts';
import { makeRecord, rescaledQualities, type SequenceRecord } from '../records/record.ts';
import { isTaxidKey } from '../records/titles.ts';
import { parseValue, type Value } from '../records/values.ts';
import { countOf } from '../wording.ts';
import type { LineParser } from './flat-files.ts';

const CELL = /[ \t]*(?:"([^"]*(?:""[^"]*)*)"[ \t]*|([^", \t][^,]*|))(,|$)/y;
const MOST_LINES_IN_A_ROW = 200;

/** Undefined if a quoted cell does not end as it should. Blanks count only at a cell's end, or within quotes. */
export function splitCsvRow(text: string): string[] | undefined {
  const cells: string[] = [];
  CELL.lastIndex = 0;
  for (let match = CELL.exec(text); match; match = CELL.exec(text)) {
    cells.push(match[1]?.replaceAll('""', '"') ?? match[2]);
    if (match[3] === '') return cells;
  }
  return undefined;
}

function cellValue(column: string, cell: string): Value {
  if (isTaxidKey(column)) return cell || 'NA';
  const value = /^[-\d"[{tf]/.test(cell) ? parseValue(cell) : undefined;
  // A long number, such as a barcode or "12e345", would lose digits.
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER ? cell : (value ?? cell);
}

/** A record on each row: the columns `id`, `sequence` and `qualities`, and an attribute for any other. */
export class RecordCsvParser implements LineParser {
  private columns: string[] | undefined;
  private open: string[] = [];
  private line = 0;

  constructor(
    private readonly file: string,
    private readonly qualityOffset = 33,
  ) {}

  read(text: string, line: number): SequenceRecord | undefined {
    if (this.open.length === 0) {
      if (text.startsWith('#') || text.trim() === '') return undefined;
      this.line = line;
    }
    if (this.open.push(text) > MOST_LINES_IN_A_ROW) this.end();
    const cells = splitCsvRow(this.open.join('\n'));
    if (!cells) return undefined;
    this.open = [];
    if (this.columns) return this.recordOf(this.columns, cells);
    this.columns = cells;
    return undefined;
  }

  end(): void {
    if (this.open.length > 0)
      this.fail('A quoted cell does not end where it should.', 'Write a quote within a cell twice.');
  }

  private recordOf(columns: readonly string[], cells: readonly string[]): SequenceRecord {
    if (cells.length !== columns.length) {
      const problem = `This row has ${countOf(cells.length, 'cell')}, but the first has ${columns.length}.`;
      this.fail(problem, 'Put quotes round cells that hold a comma.');
    }
    const parts = { id: '', sequence: '', qualities: '' };
    const attributes = new Map<string, Value>();
    for (const [index, column] of columns.entries()) {
      const cell = cells[index];
      if (column === 'id' || column === 'sequence' || column === 'qualities') parts[column] = cell.trim();
      else if (column !== 'definition') attributes.set(column, cellValue(column, cell));
      else if (cell !== '') attributes.set(column, cell);
    }
    const sequence = parts.sequence.toLowerCase();
    return makeRecord({ id: parts.id, sequence, qualities: this.qualitiesOf(parts.qualities, sequence), attributes });
  }

  private qualitiesOf(cell: string, sequence: string): string | undefined {
    if (cell === '' || (cell === 'NA' && sequence.length !== 2)) return undefined;
    if (cell.length !== sequence.length) this.fail('This row has not as many quality scores as bases.', 'Correct it.');
    return rescaledQualities(cell, this.qualityOffset);
  }

  private fail(problem: string, advice: string): never {
    throw new InputError({ file: this.file, line: this.line, problem, advice });
  }
}
