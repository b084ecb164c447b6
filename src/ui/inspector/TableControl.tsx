import { Plus, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { TableColumn } from '../../workers/shared.ts';
import { Button, IconButton } from '../components/Button.tsx';
import type { ControlProps } from './controls.tsx';
import './TableControl.css';

type Rows = readonly (readonly string[])[];

/** A recipe's text may have its columns in another order, or lack some. */
function rowsIn(text: string, columns: readonly TableColumn[]): Rows {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  const separator = ['\t', ';', ','].find((sign) => lines[0]?.includes(sign)) ?? /\s+/;
  const [header = [], ...rows] = lines.map((line) =>
    line.split(separator).map((cell) => cell.replaceAll('"', '').trim().toLowerCase()),
  );
  return rows.map((cells) => columns.map(({ name }) => cells[header.indexOf(name)]?.replace(',', '.') ?? ''));
}

function cellProblem({ name, min, max, isWhole }: TableColumn, text: string): string | undefined {
  const number = Number(text);
  if ((isWhole ? /^\d+$/ : /^\d+(\.\d*)?$/).test(text) && number >= min && number <= (max ?? Infinity))
    return undefined;
  return `For ${name}, enter a ${isWhole ? 'whole ' : ''}number${max === undefined ? '' : ` between ${min} and ${max}`}.`;
}

/** CSV text as a table of numbers. A cell counts at Enter or on leaving it, as a change starts a run. */
export function TableControl({
  id,
  field,
  value,
  columns,
  onChange,
  onProblem,
}: ControlProps & { readonly columns: readonly TableColumn[] }): ReactElement {
  // Shown until the value changes, so that edits made during a run build on each other.
  const [draft, setDraft] = useState<{ readonly rows: Rows; readonly sent: readonly string[] }>();
  const text = String(value ?? '');
  const current = draft?.sent.includes(text) ? draft : undefined;
  if (draft && !current) setDraft(undefined);
  const rows = current?.rows ?? rowsIn(text, columns);
  const sent = current?.sent ?? [text];
  const textOf = (table: Rows): string => [columns.map(({ name }) => name), ...table].join('\n');
  if (current && sent.length > 1 && text === sent.at(-1))
    setDraft(textOf(rows) === text ? undefined : { rows, sent: [text] });

  function commit(next: Rows): void {
    const problem = next
      .flatMap((cells) => cells.map((cell, column) => cellProblem(columns[column], cell)))
      .find(Boolean);
    onProblem(problem);
    const isNew = !problem && textOf(next) !== sent.at(-1);
    setDraft(
      problem || isNew || sent.length > 1 ? { rows: next, sent: isNew ? [...sent, textOf(next)] : sent } : undefined,
    );
    if (isNew) onChange(textOf(next));
  }

  return (
    <div className="stack table-parameter">
      <table id={id} aria-label={field.title} aria-describedby={`${id}-help`}>
        <thead>
          <tr>
            {columns.map(({ name, help }) => (
              <th key={name} scope="col" title={help}>
                {name}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {[...rows.keys()].map((row) => (
            <tr key={row}>
              {columns.map((column, place) => (
                <td key={column.name}>
                  <input
                    className="input figures"
                    inputMode="decimal"
                    aria-label={`${column.name} in row ${row + 1}`}
                    aria-invalid={cellProblem(column, rows[row][place]) !== undefined}
                    value={rows[row][place]}
                    onChange={({ currentTarget }) =>
                      setDraft({
                        sent,
                        rows: rows.with(row, rows[row].with(place, currentTarget.value.trim().replace(',', '.'))),
                      })
                    }
                    onBlur={() => current && commit(rows)}
                    onKeyDown={({ key }) => key === 'Enter' && commit(rows)}
                  />
                </td>
              ))}
              <td>
                <IconButton
                  icon={X}
                  label={`Remove row ${row + 1}`}
                  disabled={rows.length === 1}
                  onClick={() => commit(rows.toSpliced(row, 1))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <Button
        look="quiet"
        icon={Plus}
        onClick={() => commit([...rows, rows.at(-1) ?? columns.map(({ min }) => String(min))])}
      >
        Add a row
      </Button>
      <details>
        <summary>What the columns mean</summary>
        {columns.map(({ name, help }) => (
          <p key={name} className="hint">
            <code className="mono">{name}</code> {help}.
          </p>
        ))}
      </details>
    </div>
  );
}
