import { Lock } from 'lucide-react';
import type { ReactElement } from 'react';
import { SavedMark } from '../projects/SavedMark.tsx';
import { useJobs } from '../state/jobs.ts';
import { JobProgress } from './JobProgress.tsx';
import { useProgressNews } from './use-progress-news.ts';

export function StatusBar(): ReactElement {
  const job = useJobs((state) => state.running.at(0));
  const message = useJobs((state) => state.message);
  const news = useProgressNews();
  return (
    <footer className="status-bar row hint">
      {/* An open dialog hides the page from screen readers, but for what has `aria-live` itself. */}
      <p role="status" aria-live="polite" className="truncate grow">
        {news ?? message}
      </p>
      <SavedMark />
      <Lock aria-hidden />
      <span>Your files stay on this computer</span>
      {job && <JobProgress job={job} />}
    </footer>
  );
}
