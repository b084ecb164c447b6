import type { ReportRow } from '../../../workers/lists/open-report.ts';
import type { ReportView } from '../../../workers/queries/reports.ts';
import { type Cell, formatCount } from '../../../workers/shared.ts';
import type { Column } from '../virtual-table/column.ts';

/** Plain words for the peers' column names, which downloads keep. */
const TITLES = new Map([
  ['asv_id', 'Variant'],
  ['asv', 'Sequence'],
  ['read_count', 'Reads'],
  ['sample', 'Sample'],
  ['replicate', 'Replicate'],
  ['step', 'Step'],
  ['reason', 'Reason'],
  ['findings', 'Findings'],
  ['line', 'Line'],
]);

function formatCell(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '';
  return Math.abs(cell) < 100 ? String(Number(cell.toPrecision(4))) : formatCount(cell);
}

/** Widths are fitted to the first rows. `titles` renames columns. */
export function reportColumns(
  { columns, firstRows }: ReportView,
  titles: ReadonlyMap<string, string> = TITLES,
): Column<ReportRow>[] {
  return columns.map((name, place) => {
    const cells = firstRows.map((row) => row[place]);
    const title = titles.get(name) ?? TITLES.get(name) ?? name;
    const isSequence = cells.some((cell) => /^[ACGTN]{30}/.test(String(cell)));
    const longest = Math.max(title.length + 1, ...cells.map((cell) => formatCell(cell).length + 1));
    return {
      id: String(place),
      title,
      help: name,
      width: isSequence ? 240 : Math.min(Math.max(26 + 6.9 * longest, name === 'findings' ? 420 : 64), 620),
      isText: cells.some((cell) => typeof cell === 'number') ? undefined : true,
      cell: (row) => (
        <span className={isSequence ? 'mono' : undefined} title={String(row.cells[place] ?? '')}>
          {formatCell(row.cells[place])}
        </span>
      ),
    };
  });
}
