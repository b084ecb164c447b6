import { useEffect, useState } from 'react';
import { isReplaced } from '../../workers/replaced.ts';
import { reportError } from './jobs.ts';
import { useProject } from './project.ts';

/** During a run, any query may name data that is gone. Just after it, so may a view that has yet to be drawn anew. */
export function reportQueryError(error: Error): void {
  if (!isReplaced(error) && !useProject.getState().pending) reportError(error.message);
}

export interface Answer<Value> {
  readonly value?: Value;
  /** While true, `value` still answers the question before, so that views do not flicker. */
  readonly isStale: boolean;
}

/** Asks the worker, and again whenever `ask` changes; make `ask` with `useCallback`. */
export function useQuery<Value>(ask: () => Promise<Value>): Answer<Value> {
  const [answer, setAnswer] = useState<{ ask: unknown; value: Value }>();
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (value) => isWanted && setAnswer({ ask, value }),
      (error: Error) => isWanted && reportQueryError(error),
    );
    return () => {
      isWanted = false;
    };
  }, [ask]);
  return { value: answer?.value, isStale: answer?.ask !== ask };
}
