import { type Remote, wrap } from 'comlink';
import type { Api } from './api.ts';
import engineScript from './engine.worker.ts?worker&url';
import { whenGone } from './life.ts';
import { startWorker } from './start-worker.ts';

interface Connection {
  readonly remote: Remote<Api>;
  /** How to fail each call that is still waiting for its answer. */
  readonly waiting: Set<(error: Error) => void>;
}

const STOPPED = 'The computation stopped unexpectedly, perhaps for lack of memory.';
const NOT_LOADED = 'The computing worker could not be loaded. Check the connection, and reload the page.';

let connection: Connection | undefined;
const stopListeners = new Set<() => void>();

/** The listener hears that the worker has died, and its data with it. The next call starts another. */
export function onEngineStop(listener: () => void): void {
  stopListeners.add(listener);
}

function started(): Connection {
  if (connection) return connection;
  const worker = startWorker(engineScript, 'engine');
  const own: Connection = { remote: wrap<Api>(worker), waiting: new Set() };
  const stop = (message: string): void => {
    if (connection !== own) return;
    connection = undefined;
    worker.terminate();
    for (const fail of own.waiting) fail(new Error(message));
    if (message === STOPPED) for (const listener of stopListeners) listener();
  };
  worker.addEventListener('error', (event) => stop(event instanceof ErrorEvent ? STOPPED : NOT_LOADED));
  whenGone(worker, () => stop(STOPPED));
  connection = own;
  return own;
}

function call(name: string | symbol, args: unknown[]): Promise<unknown> {
  const { remote, waiting } = started();
  return new Promise((resolve, reject) => {
    waiting.add(reject);
    const answer: Promise<unknown> = Reflect.get(remote, name)(...args);
    void answer.then(resolve, reject).finally(() => waiting.delete(reject));
  });
}

/** The page's way to the worker that owns the data. */
export const engine = new Proxy({} as Remote<Api>, {
  get:
    (_, name) =>
    (...args: unknown[]) =>
      call(name, args),
});

/** The first screen does without the engine. It loads at the first sign of life, well before a file can be dropped. */
export function startEngineSoon(): void {
  for (const type of ['pointermove', 'pointerdown', 'keydown', 'dragenter']) {
    addEventListener(type, started, { once: true });
  }
}
