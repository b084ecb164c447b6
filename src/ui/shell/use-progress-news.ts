import { useEffect, useState } from 'react';
import { useJobs } from '../state/jobs.ts';

const FIRST_MS = 1000;
const EVERY_MS = 5000;

/** The work under way, at a pace that a screen reader can follow. Short work is not mentioned. */
export function useProgressNews(): string | undefined {
  const isBusy = useJobs(({ running }) => running.length > 0);
  const [news, setNews] = useState<string>();
  useEffect(() => {
    if (!isBusy) return;
    let timer = setTimeout(function tell(): void {
      const { phase = '', done = 0, total = 0 } = useJobs.getState().running.at(0)?.progress ?? {};
      setNews(total > 0 ? `${phase}: ${Math.min(Math.floor((100 * done) / total), 100)} %` : phase);
      timer = setTimeout(tell, EVERY_MS);
    }, FIRST_MS);
    return () => {
      clearTimeout(timer);
      setNews(undefined);
    };
  }, [isBusy]);
  return isBusy ? news : undefined;
}
