import { InputError } from '../../errors.ts';
import { decodeText } from '../../model/text-column.ts';
import type { Context } from '../../tasks/context.ts';
import type { ByteSource } from '../byte-source.ts';
import { DELIMITERS } from '../csv-reader.ts';
import { readLineWindows } from '../lines.ts';

const [SPACE, QUOTE, HASH] = [32, 34, 35];
const MOST_COLUMNS = 256;

export interface CellRules {
  readonly delimiter: string;
  readonly hasQuotes: boolean;
  /** Later cells are not looked at. */
  readonly width: number;
  readonly skipsToLine?: number;
}

/** One line, cut into trimmed cells without making strings: a taxonomy has millions of lines. */
export class Cells {
  bytes: Uint8Array = new Uint8Array(0);
  line = 0;
  count = 0;
  readonly start = new Int32Array(MOST_COLUMNS);
  readonly end = new Int32Array(MOST_COLUMNS);
  private readonly words = new Map<number, { readonly bytes: Uint8Array; readonly text: string }>();

  constructor(
    private readonly file: string,
    private readonly rules: CellRules,
  ) {}

  /** False if the line is empty or a comment. */
  cut(from: number, to: number): boolean {
    const { bytes, start, end } = this;
    const { hasQuotes, width } = this.rules;
    const delimiter = this.rules.delimiter.charCodeAt(0);
    if (bytes[from] === HASH) return false;
    let count = 0;
    let filled = 0;
    for (let at = from; at <= to && count < width; at++, count++) {
      while (at < to && bytes[at] <= SPACE && bytes[at] !== delimiter) at++;
      start[count] = at;
      const isQuoted = hasQuotes && at < to && bytes[at] === QUOTE;
      if (isQuoted) at = this.unquote(count, to);
      while (at < to && bytes[at] !== delimiter) at++;
      let last = isQuoted ? end[count] : at;
      while (last > start[count] && bytes[last - 1] <= SPACE) last--;
      end[count] = last;
      filled += last - start[count];
    }
    this.count = count;
    for (; count < width; count++) end[count] = start[count];
    return filled > 0;
  }

  text(column: number): string {
    return decodeText(this.bytes, this.start[column], this.end[column]);
  }

  isEmpty(column: number): boolean {
    return this.start[column] === this.end[column];
  }

  /** As `text`, for a column with few different values. */
  word(column: number): string {
    const { bytes } = this;
    const start = this.start[column];
    const length = this.end[column] - start;
    let hash = length;
    for (let i = 0; i < length; i++) hash = (Math.imul(hash, 31) + bytes[start + i]) & 0xfffffff;
    const known = this.words.get(hash);
    if (known?.bytes.length === length) {
      let same = 0;
      while (same < length && known.bytes[same] === bytes[start + same]) same++;
      if (same === length) return known.text;
    }
    const text = this.text(column);
    if (this.words.size < 1000) this.words.set(hash, { bytes: bytes.slice(start, start + length), text });
    return text;
  }

  fail(problem: string, advice: string): never {
    throw new InputError({ file: this.file, line: this.line, problem, advice });
  }

  /** Moves the text to the cell's start, and returns the place after the closing quote. */
  private unquote(column: number, to: number): number {
    const { bytes } = this;
    let written = this.start[column];
    for (let at = written + 1; at < to; at++) {
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) {
        this.end[column] = written;
        return at;
      }
      if (written > this.start[column] || bytes[at] > SPACE) bytes[written++] = bytes[at];
    }
    return this.fail('A quoted cell does not end on its line.', 'Close the quote.');
  }
}

export async function readCells(
  source: ByteSource,
  rules: CellRules,
  context: Context,
  visit: (cells: Cells) => void,
): Promise<void> {
  const cells = new Cells(source.name, rules);
  for await (const { bytes, bounds, count, firstLine } of readLineWindows(source, context)) {
    cells.bytes = bytes;
    for (let i = Math.max(0, (rules.skipsToLine ?? 0) - firstLine); i < count; i++) {
      cells.line = firstLine + i;
      if (cells.cut(bounds[i] + 1, bounds[i + 1])) visit(cells);
    }
  }
}

/** R writes 100000 as 1e+05, and pandas writes a column with gaps as 12.0. An id such as 3E5 stays as it is. */
export function withPlainDigits(id: string): string {
  return /^-?\d+(\.0+|(\.\d+)?e\+\d+)$/i.test(id) && Number.isSafeInteger(Number(id)) ? String(Number(id)) : id;
}

export interface Header extends CellRules {
  /** In lower case. */
  readonly columns: readonly string[];
}

/** Looks among the first lines for one that names all these columns. */
export function findHeader(head: string, wanted: readonly string[]): Header | undefined {
  for (const [place, line] of head.split(/\r\n?|\n/, 10).entries()) {
    if (line.length > 4096 || !line.toLowerCase().includes(wanted[0])) continue;
    for (const delimiter of [DELIMITERS.tab, DELIMITERS.comma, DELIMITERS.semicolon, DELIMITERS.bar]) {
      const names = line.split(delimiter, MOST_COLUMNS);
      const columns = names.map((name) => name.replaceAll('"', '').trim().toLowerCase());
      if (!wanted.every((name) => columns.includes(name))) continue;
      // Names of taxa may start with a quote, which plain tab-separated files do not escape.
      const hasQuotes = delimiter !== DELIMITERS.tab || line.includes('"');
      const width = Math.min(columns.length + 1, MOST_COLUMNS);
      return { columns, delimiter, hasQuotes, width, skipsToLine: place + 2 };
    }
  }
  return undefined;
}

/** A row must reach the column `last`, and have nothing beyond the header's. */
export function checkWidth(cells: Cells, { columns }: Header, last: number): void {
  if (cells.count <= last) cells.fail(`This row has no cell for "${columns[last]}".`, 'Complete it, or remove it.');
  if (cells.count > columns.length && !cells.isEmpty(columns.length)) {
    cells.fail('This row has more cells than the header.', 'Put quotes round a name that holds the separator.');
  }
}
