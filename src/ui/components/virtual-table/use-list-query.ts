import { useMemo, useState } from 'react';
import type { ListQuery, Sort } from '../../../workers/lists/row-list.ts';

export interface ListControls {
  readonly query: ListQuery;
  readonly setSort: (sort: Sort) => void;
  readonly setSearch: (search: string) => void;
}

/** A list's order and search. It starts with the most reads first. */
export function useListQuery(): ListControls {
  const [sort, setSort] = useState<Sort>({ column: 'reads', descending: true });
  const [search, setSearch] = useState('');
  return { query: useMemo(() => ({ sort, search }), [sort, search]), setSort, setSearch };
}
