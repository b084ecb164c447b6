import type { ByteSource } from '../formats/byte-source.ts';
import { readLineWindows } from '../formats/lines.ts';
import { decodeText } from '../model/text-column.ts';
import type { Context } from '../tasks/context.ts';

/** Numbers distinct texts as first met, so that a lineage that thousands share is kept and parsed once. */
export class DistinctTexts {
  readonly texts: string[] = [];
  private readonly places = new Map<string, number>();

  /** -1 for an empty one. */
  add(text: string): number {
    if (text === '') return -1;
    const known = this.places.get(text);
    if (known !== undefined) return known;
    this.places.set(text, this.texts.length);
    return this.texts.push(text) - 1;
  }
}

export interface TableRow {
  readonly id: string;
  readonly line: number;
  /** Its place in `taxa`, or -1. */
  readonly taxon: number;
}

/** A lineage or a taxid for each id. */
export interface TaxonTable {
  readonly file: string;
  readonly taxa: readonly string[];
  /** Of a repeated id, the last. */
  readonly rows: ReadonlyMap<string, TableRow>;
  /** Rows that a later one with the same id overrules. */
  readonly overruled: readonly TableRow[];
  /** If it has a column for each rank. */
  readonly ranks?: readonly string[];
}

const TAXON_TITLE = /^(taxon|taxonomy|lineage|tax_?id)$/i;
const RANK_TITLE = /^(domain|superkingdom|kingdom|phylum|class|order|family|genus|species)$/i;

const unquoted = (cell: string): string => cell.trim().replace(/^"(.*)"$/, '$1');

/** Lineages hold commas and spaces, so without a tab only the first of these separates, unless ranks have columns. */
function cellsOf(line: string, hasRankColumns: boolean): string[] {
  if (line.includes('\t')) return line.split('\t').map(unquoted);
  if (hasRankColumns) return line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/).map(unquoted);
  const [, id = line, rest = ''] = /^\s*([^\s,]+)[\s,]+(.*)$/.exec(line) ?? [];
  return [id, rest].map(unquoted);
}

interface Layout {
  readonly column: number;
  readonly ranks?: readonly string[];
}

function layoutOf(titles: string): Layout | undefined {
  const cells = titles.split(/[\t,]/).map(unquoted);
  const firstRank = cells.findIndex((cell, place) => place > 0 && RANK_TITLE.test(cell));
  if (firstRank > 0) return { column: firstRank, ranks: cells.slice(firstRank).map((cell) => cell.toLowerCase()) };
  const column = cells.findIndex((cell, place) => place > 0 && TAXON_TITLE.test(cell));
  return column > 0 ? { column } : undefined;
}

function taxonIn(cells: readonly string[], { column, ranks }: Layout): string {
  if (!ranks) return cells.slice(column).find((cell) => cell !== '') ?? '';
  const names = cells.slice(column).map((name) => (name === 'NA' ? '' : name));
  return names.slice(0, names.findLastIndex((name) => name !== '') + 1).join(';');
}

function firstLines(head: string): string[] {
  return head.split(/[\r\n]+/, 50).filter((line) => line.trim() !== '' && line.length < 1 << 13);
}

/** Whether most of its first rows are an id and a lineage. */
export function startsAsLineageTable(head: string): boolean {
  const lines = firstLines(head);
  const isLineage = (line: string): boolean => /^[^;=]+;[^;]+;/.test(cellsOf(line, false)[1]);
  return lines.filter((line) => !/^[^\s,]*;/.test(line) && isLineage(line)).length > lines.length / 3;
}

/** As `startsAsLineageTable`, and also for taxids, a single name, or titles that say what it is. */
export function startsAsTaxonTable(head: string): boolean {
  const lines = firstLines(head);
  if (lines.length === 0) return false;
  const isPair = (line: string): boolean => /^\S+(\t[^\t]+|[ ,]\d+|[ ,][^;]+;.*)\s*$/.test(line);
  return layoutOf(lines[0]) !== undefined || startsAsLineageTable(head) || lines.slice(0, 10).every(isPair);
}

export async function readTaxonTable(source: ByteSource, context: Context): Promise<TaxonTable> {
  const taxa = new DistinctTexts();
  const rows = new Map<string, TableRow>();
  const overruled: TableRow[] = [];
  let layout: Layout | undefined;
  for await (const { bytes, bounds, count, firstLine } of readLineWindows(source, context)) {
    for (let i = 0; i < count; i++) {
      const text = decodeText(bytes, bounds[i] + 1, bounds[i + 1]);
      if (text.trim() === '') continue;
      const titled = layout ? undefined : layoutOf(text);
      layout ??= titled;
      if (titled || text[0] === '#') continue;
      layout ??= { column: 1 };
      const cells = cellsOf(text.trimEnd(), layout.ranks !== undefined || layout.column > 1);
      const id = cells[0].replace(/^>/, '');
      const earlier = rows.get(id);
      if (earlier) overruled.push(earlier);
      rows.set(id, { id, line: firstLine + i, taxon: taxa.add(taxonIn(cells, layout)) });
    }
  }
  return { file: source.name, taxa: taxa.texts, rows, overruled, ranks: layout?.ranks };
}
