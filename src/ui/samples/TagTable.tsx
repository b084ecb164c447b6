import { Plus, Trash2 } from 'lucide-react';
import { Fragment, type ReactElement, useState } from 'react';
import { columnIndex, type Finding, type SheetTable } from '../../workers/run-sheets.ts';
import { countOf } from '../../workers/shared.ts';
import { Button, IconButton } from '../components/Button.tsx';
import { TypedInput } from '../components/fields.tsx';
import { Notes } from '../components/Notes.tsx';
import { editRunSheet } from '../state/runs.ts';

const PAGE = 100;

interface TagTableProps {
  readonly sheet: SheetTable;
  readonly findings: readonly Finding[];
}

function FindingNotes({ findings }: Pick<TagTableProps, 'findings'>): ReactElement {
  return <Notes notes={findings.map(({ severity, message }) => ({ level: severity, text: message }))} />;
}

/** Like the last row, but for its sample and tags. */
function withNewRow(sheet: SheetTable): SheetTable {
  const { header, rows } = sheet;
  const [sample, ...tags] = (['sample', 'tag_fw', 'tag_rv'] as const).map((name) => columnIndex(header.cells, name));
  let number = rows.length + 1;
  while (rows.some(({ cells }) => cells[sample] === `sample_${number}`)) number++;
  const last = rows.at(-1);
  const cells = header.cells.map((_, column) => (tags.includes(column) ? '' : (last?.cells[column] ?? '')));
  const type = columnIndex(header.cells, 'sample_type');
  if (type >= 0) cells[type] = 'real';
  return {
    ...sheet,
    rows: [...rows, { line: (last ?? header).line + 1, cells: cells.with(sample, `sample_${number}`) }],
  };
}

/** A sheet cell by cell, with what is wrong in each row below it. */
export function TagTable({ sheet, findings }: TagTableProps): ReactElement {
  const [most, setMost] = useState(PAGE);
  const { header, rows } = sheet;
  const sampleColumn = columnIndex(header.cells, 'sample');
  const columns = [sampleColumn, ...[...header.cells.keys()].filter((column) => column !== sampleColumn)];
  const widths = header.cells.map((title, column) =>
    rows.reduce((most, { cells }) => Math.max(most, cells[column]?.length ?? 0), Math.max(title.length, 8)),
  );
  const setCell = (index: number, column: number, text: string): void => {
    const cells = header.cells.map((_, other) => (other === column ? text : (rows[index].cells[other] ?? '')));
    editRunSheet({ ...sheet, rows: rows.with(index, { ...rows[index], cells }) });
  };
  const lines = new Set(rows.map(({ line }) => line));
  return (
    <>
      <FindingNotes findings={findings.filter(({ line }) => line === undefined || !lines.has(line))} />
      <div className="plain-table sheet-editor tag-editor">
        <table aria-label="Tags and primers">
          <thead>
            <tr>
              <th>Line</th>
              {columns.map((column) => (
                <th key={column} data-text>
                  {header.cells[column]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, most).map(({ line, cells }, index) => {
              const own = findings.filter((finding) => finding.line === line);
              const remove = (): void => editRunSheet({ ...sheet, rows: rows.toSpliced(index, 1) });
              return (
                // biome-ignore lint/suspicious/noArrayIndexKey: lines change when the sheet is written, and focus must stay
                <Fragment key={index}>
                  <tr>
                    <th scope="row">
                      <span className="row">
                        <IconButton icon={Trash2} label={`Remove line ${line}`} onClick={remove} />
                        {line}
                      </span>
                    </th>
                    {columns.map((column) => (
                      <td key={column} data-text>
                        <TypedInput
                          aria-label={`${header.cells[column]} on line ${line}`}
                          aria-invalid={own.some(
                            (one) => one.column === header.cells[column] && one.severity === 'error',
                          )}
                          spellCheck={false}
                          style={{ width: `${Math.min(widths[column], 40) + 3}ch` }}
                          value={cells[column] ?? ''}
                          onCommit={(text) => setCell(index, column, text)}
                        />
                      </td>
                    ))}
                  </tr>
                  {own.length > 0 && (
                    <tr data-continues>
                      <td colSpan={columns.length + 1}>
                        <FindingNotes findings={own} />
                      </td>
                    </tr>
                  )}
                </Fragment>
              );
            })}
          </tbody>
        </table>
      </div>
      <div className="row">
        <Button
          icon={Plus}
          onClick={() => {
            setMost(Math.max(most, rows.length + 1));
            editRunSheet(withNewRow(sheet));
          }}
        >
          Add a row
        </Button>
        <p className="hint grow">
          {countOf(rows.length, 'row')}, {countOf(findings.length, 'finding')}.
        </p>
        {rows.length > most && <Button onClick={() => setMost(most + PAGE)}>Show more</Button>}
      </div>
    </>
  );
}
