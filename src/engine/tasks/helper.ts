import { JobControl } from '../kernels/job-control.ts';
import { instantiateKernels, type JobKernel, type KernelExports } from '../kernels/loader.ts';
import { JobBoard } from './job-board.ts';

/** Sent to a helper thread. Everything in it can pass through `postMessage`. */
export interface HelperRequest {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** Without one, `job` is the address of the `JobBoard` to serve. */
  readonly kernel?: JobKernel;
  readonly job: number;
  readonly control: number;
  readonly thread: number;
}

/** Another thread, as the host provides it: a web worker or a Node worker that calls `helpWithJob`. */
export interface HelperThread {
  help(request: HelperRequest): Promise<void>;
  close(): void;
}

// A helper thread serves one machine, and so one memory, for all its life.
let kernels: KernelExports | undefined;

/** Runs on a helper thread: takes units of a job until none is left or the job is stopped. */
export async function helpWithJob({ module, memory, kernel, job, control, thread }: HelperRequest): Promise<void> {
  kernels ??= await instantiateKernels(module, memory);
  memory.grow(0); // brings this thread's view of the memory's size up to date
  if (!kernel) return new JobBoard(memory, job, kernels).serve(thread);
  const jobControl = new JobControl(memory, control);
  while (!jobControl.stopped && kernels[kernel](job, thread));
}
