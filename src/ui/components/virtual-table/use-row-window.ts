import { useEffect, useRef, useState } from 'react';
import type { RowWindow } from '../../../workers/lists/row-list.ts';
import { reportQueryError } from '../../state/use-query.ts';

/** Fetches the rows from `start` up to, but without, `end`. A new function means a new list. */
export type RowSource<Row> = (start: number, end: number) => Promise<RowWindow<Row>>;

export interface LoadedRows<Row> extends RowWindow<Row> {
  readonly start: number;
  readonly source: RowSource<Row>;
}

const BLOCK = 32;

/** The rows in view, and a margin. One request is out at a time, so fast scrolling builds no queue in the worker. */
export function useRowWindow<Row>(source: RowSource<Row>, first: number, last: number): LoadedRows<Row> | undefined {
  const [loaded, setLoaded] = useState<LoadedRows<Row>>();
  const request = useRef<Promise<void>>(Promise.resolve());
  const start = Math.max(Math.floor(first / BLOCK) - 1, 0) * BLOCK;
  const end = (Math.ceil(last / BLOCK) + 1) * BLOCK;
  useEffect(() => {
    let isWanted = true;
    request.current = request.current
      .then(async () => {
        if (isWanted) setLoaded({ ...(await source(start, end)), start, source });
      })
      .catch((error: Error) => {
        if (isWanted) reportQueryError(error);
      });
    return () => {
      isWanted = false;
    };
  }, [source, start, end]);
  return loaded;
}
