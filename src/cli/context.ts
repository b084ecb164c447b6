import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { ScriptMessage, ScriptThread } from '../engine/lua/messages.ts';
import type { Context } from '../engine/tasks/context.ts';
import type { HelperRequest, HelperThread } from '../engine/tasks/helper.ts';
import { Machine } from '../engine/tasks/machine.ts';
import { Task } from '../engine/tasks/task.ts';
import { clearStatus, showProgress } from './io/terminal.ts';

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
  try {
    machine.warmUp();
    return await work({ machine, task: new Task({ onProgress: showProgress }) });
  } finally {
    clearStatus();
    machine.close();
  }
}
