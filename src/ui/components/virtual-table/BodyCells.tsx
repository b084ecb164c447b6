import { memo, type ReactElement } from 'react';
import { cellAttributes, type PlacedColumn } from './column.ts';

/** `memo`, for a generic component. */
const remembered = memo as <Component>(component: Component) => Component;

interface CellProps<Row> extends PlacedColumn<Row> {
  /** Absent until the worker has sent it. */
  readonly row: Row | undefined;
  readonly id?: string;
}

const Cell = remembered(function Cell<Row>(props: CellProps<Row>): ReactElement {
  const { id, row, column, left } = props;
  return (
    <td id={id} style={{ left, width: column.width, ...(row && column.cellStyle?.(row)) }} {...cellAttributes(props)}>
      {row && column.cell(row)}
    </td>
  );
});

interface BodyCellsProps<Row> {
  readonly row: Row | undefined;
  readonly placed: readonly PlacedColumn<Row>[];
  /** The row's, if its cells are to have ids. */
  readonly id?: string;
}

/** One row's cells. Scrolling renders only those that come into view. */
export const BodyCells = remembered(function BodyCells<Row>({ id, row, placed }: BodyCellsProps<Row>): ReactElement[] {
  return placed.map((cell) => <Cell key={cell.column.id} id={id && `${id}:${cell.index}`} row={row} {...cell} />);
});
