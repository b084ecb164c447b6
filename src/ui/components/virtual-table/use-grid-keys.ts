import { type KeyboardEvent, useEffect, useRef, useState } from 'react';

interface GridKeys {
  readonly rows: number;
  readonly rowsInView: number;
  readonly columns: number;
  /** -1 for none. */
  readonly chosenRow: number;
  readonly onRow: (place: number) => void;
  readonly onColumn: (index: number) => void;
  readonly onSort: (index: number) => void;
}

/** A table is one stop of Tab, however many columns it has. Gives the column that ← and → have reached, if any. */
export function useGridKeys(grid: GridKeys): { column?: number; onKeyDown(event: KeyboardEvent): void } {
  const { rows, rowsInView, columns, chosenRow } = grid;
  const [reached, setReached] = useState<number>();
  const column = reached !== undefined && reached < columns ? reached : undefined;
  // Ahead of `chosenRow` while a key is held down, because that comes back from the worker.
  const cursor = useRef(chosenRow);
  useEffect(() => {
    cursor.current = chosenRow;
  }, [chosenRow]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, altKey, ctrlKey, metaKey } = event;
    const page = Math.max(rowsInView - 1, 1);
    const down = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: rows, Home: -rows }[key];
    const across = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (altKey) return;
    if (down !== undefined && rows > 0) {
      cursor.current = Math.min(Math.max(cursor.current + down, 0), rows - 1);
      grid.onRow(cursor.current);
    } else if (across !== undefined) {
      const next = Math.min(Math.max((column ?? 0) + across * (ctrlKey || metaKey ? columns : 1), 0), columns - 1);
      setReached(next);
      grid.onColumn(next);
    } else if (key === 'Enter' && column !== undefined) grid.onSort(column);
    else return;
    event.preventDefault();
  }
  return { column, onKeyDown };
}
