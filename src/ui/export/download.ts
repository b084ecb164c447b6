import { proxy, transfer } from 'comlink';
import type { Delivery, Outlet } from '../../workers/delivery.ts';
import type { JobId, JobOutcome, ProgressListener } from '../../workers/jobs.ts';
import { saveFile } from '../components/save-file.ts';
import { announce, runJob } from '../state/jobs.ts';
import { StreamedDownload } from './streamed-download.ts';

/** Has the worker write a file, and hands it to the browser. */
export async function download(
  fileName: string,
  write: (job: JobId, listener: ProgressListener, outlet: Outlet) => Promise<JobOutcome<Delivery>>,
): Promise<void> {
  const streamed = new StreamedDownload();
  const outlet: Outlet = () =>
    streamed.start(fileName).then(
      (port) => transfer(port, [port]),
      () => undefined,
    );
  const outcome = await runJob((job, listener) => write(job, listener, proxy(outlet)));
  streamed.end();
  if (outcome.status !== 'done') return;
  if (outcome.value !== 'streamed') saveFile(outcome.value, fileName);
  announce(`${fileName} is ready in your downloads.`);
}
