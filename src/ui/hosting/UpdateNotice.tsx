import './UpdateNotice.css';
import { RefreshCw, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../components/Button.tsx';
import { useSaving } from '../projects/saving.ts';
import { useJobs } from '../state/jobs.ts';
import { useUpdate } from './service-worker.ts';

export function UpdateNotice(): ReactElement | null {
  const isReady = useUpdate((state) => state.isReady);
  const isRunning = useJobs(({ running }) => running.length > 0);
  const isSaving = useSaving(({ writes }) => writes > 0);
  const isUnsaved = useSaving(({ problem, lacksReads }) => Boolean(problem || lacksReads));
  if (!isReady) return null;
  const whenIdle = isUnsaved
    ? 'Your work is not all saved in this browser: save a project file before you reload.'
    : 'Reload when it suits you: saved work opens again.';
  return (
    <section className="update-notice toolbar" aria-label="Update">
      <RefreshCw aria-hidden />
      <p className="grow" role="alert">
        A new version of Swarmscope is ready. {isRunning ? 'It waits for the work that is running.' : whenIdle}
      </p>
      <Button disabled={isRunning || isSaving} onClick={() => location.reload()}>
        Reload and update
      </Button>
      <IconButton icon={X} label="Not now" onClick={() => useUpdate.setState({ isReady: false })} />
    </section>
  );
}
