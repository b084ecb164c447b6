import { JobControl } from '../job';
import { updateChecksum } from './checksum';
import { Inflater, inflate } from './inflate';

/** One stretch of a stream: a single unit, which any thread may take. */
@unmanaged
export class InflateJob {
  control: JobControl;
  state: Inflater;
  checksumTables: usize;
  /** Of the stream so far. */
  checksum: i32;
  outcome: i32;
}

export function inflateStretch(job: InflateJob, _thread: u32): bool {
  if (job.control.claim(1) > 0) return false;
  const start = job.state.output;
  job.outcome = inflate(job.state);
  job.checksum = updateChecksum(job.checksumTables, job.checksum, start, job.state.output);
  return false;
}
