import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Sort } from '../../../workers/lists/row-list.ts';
import { cellAttributes, type PlacedColumn } from './column.ts';

interface HeaderCellProps<Row> {
  readonly placed: PlacedColumn<Row>;
  readonly sort?: Sort;
  readonly onSort?: (sort: Sort) => void;
}

const NO_SORT: Sort = { column: '', descending: false };

export function HeaderCell<Row>({ placed, sort = NO_SORT, onSort }: HeaderCellProps<Row>): ReactElement {
  const { id, title, help, width, isText } = placed.column;
  const isSorted = sort.column === id;
  const direction = sort.descending ? 'descending' : 'ascending';
  const Arrow = sort.descending ? ArrowDown : ArrowUp;
  return (
    <th
      scope="col"
      aria-sort={isSorted ? direction : undefined}
      style={{ left: placed.left, width }}
      {...cellAttributes(placed)}
    >
      <button
        type="button"
        title={help ?? title}
        disabled={!onSort}
        onClick={() => onSort?.({ column: id, descending: isSorted ? !sort.descending : !isText })}
      >
        <span className="truncate">{title}</span>
        {isSorted && <Arrow aria-hidden />}
      </button>
    </th>
  );
}
