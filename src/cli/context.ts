import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { ScriptMessage, ScriptThread } from '../engine/lua/messages.ts';
import type { Context } from '../engine/tasks/context.ts';
import type { HelperRequest, HelperThread } from '../engine/tasks/helper.ts';
import { Machine } from '../engine/tasks/machine.ts';
import { type Progress, Task } from '../engine/tasks/task.ts';
import { clearStatus, printError, showProgress } from './io/terminal.ts';
import { PhaseClock } from './phase-clock.ts';

function startHelper(): HelperThread {
  // With streams of its own, the thread does not make Node switch ours to non-blocking mode.
  const worker = new Worker(new URL('./helper-thread.js', import.meta.url), { stdout: true, stderr: true });
  let failure: Error | undefined;
  worker.on('error', (error) => {
    failure = error;
  });
  return {
    async help(request: HelperRequest): Promise<void> {
      if (failure) throw failure;
      worker.postMessage(request);
      await once(worker, 'message');
    },
    close: () => void worker.terminate(),
  };
}

function startScriptThread(hear: (message: ScriptMessage) => void): ScriptThread {
  const worker = new Worker(new URL('./script-thread.js', import.meta.url), { stdout: true, stderr: true });
  worker.on('message', hear).on('error', ({ message }) => hear({ kind: 'failed', message }));
  return { post: (request) => worker.postMessage(request), close: () => void worker.terminate() };
}

/** Runs `work` on the given number of threads, but on no more than there are cores. */
export async function withContext<T>(threads: number, work: (context: Context) => Promise<T>): Promise<T> {
  const machine = await Machine.create({
    threads: Math.min(threads, availableParallelism()),
    startHelper,
    startScriptThread,
  });
  const clock = process.env.SWARMSCOPE_TIMES ? new PhaseClock() : undefined;
  const onProgress = (progress: Progress): void => {
    clock?.enter(progress.phase);
    showProgress(progress);
  };
  try {
    machine.warmUp();
    return await work({ machine, task: new Task({ onProgress }) });
  } finally {
    clearStatus();
    if (clock) printError(clock.finish());
    machine.close();
  }
}
