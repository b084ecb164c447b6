import { useEffect, useState } from 'react';
import { startViewJob } from '../state/jobs.ts';

interface JobAnswer<Value> {
  /** While the next is being made, or if that fails, it is still the one before. */
  readonly value?: Value;
  readonly problem?: string;
  /** Given after a cancel. */
  readonly retry?: () => void;
  readonly isStale: boolean;
}

/** Runs a job, and again whenever `start` changes; make that with `useCallback`. `discard` gets a value that came too late. */
export function useViewJob<Value>(
  start: Parameters<typeof startViewJob<Value>>[0],
  discard?: (value: Value) => void,
): JobAnswer<Value> {
  const [answer, setAnswer] = useState<Omit<JobAnswer<Value>, 'isStale'> & { readonly start?: unknown }>({});
  useEffect(() => {
    let isWanted = true;
    let cancel: () => void;
    async function ask(): Promise<void> {
      setAnswer(({ value }) => ({ value }));
      const job = startViewJob(start);
      cancel = job.cancel;
      const outcome = await job.outcome;
      if (outcome.status === 'done')
        return isWanted ? setAnswer({ start, value: outcome.value }) : discard?.(outcome.value);
      const failure =
        outcome.status === 'failed' ? { problem: outcome.message } : { problem: 'This was cancelled.', retry: ask };
      if (isWanted) setAnswer(({ value }) => ({ value, ...failure }));
    }
    void ask();
    return () => {
      isWanted = false;
      cancel();
    };
  }, [start, discard]);
  return { ...answer, isStale: answer.start !== start };
}
