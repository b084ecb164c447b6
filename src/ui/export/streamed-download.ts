import workerUrl from '../../workers/download.worker.ts?worker&url';
import type { DownloadOrder } from '../../workers/download-messages.ts';

const PATIENCE_MS = 10_000;
/** Browsers stop a service worker that has had no event for half a minute. */
const KEEP_AWAKE_MS = 10_000;
/** The browser may still be saving the last chunks when the writer has ended. */
const LINGER_MS = 60_000;

function nextEvent(target: EventTarget, type: string): Promise<void> {
  return new Promise((resolve, reject) => {
    target.addEventListener(type, () => resolve(), { once: true });
    setTimeout(() => reject(new Error('The download worker does not answer.')), PATIENCE_MS);
  });
}

const scope = new URL('downloads/', new URL(workerUrl, location.href)).href;

async function registration(): Promise<ServiceWorkerRegistration> {
  // Once built it has no imports, and more browsers take a classic script.
  const type = import.meta.env.DEV ? 'module' : 'classic';
  try {
    return await navigator.serviceWorker.register(workerUrl, { scope, type });
  } catch (error) {
    // Offline, or the host no longer has this tab's release. That of another release will do.
    const known = await navigator.serviceWorker.getRegistration(scope);
    if (known?.scope !== scope) throw error;
    return known;
  }
}

/** Browsers fetch a service worker from the host only, so it is installed while that can be reached. */
export async function prepareDownloads(): Promise<void> {
  if ((await navigator.serviceWorker.getRegistration(scope))?.scope !== scope) await registration();
}

async function activeWorker(): Promise<ServiceWorker> {
  const { installing, waiting, active } = await registration();
  const worker = installing ?? waiting ?? active;
  if (!worker) throw new Error('The download worker was not installed.');
  while (worker.state !== 'activated') await nextEvent(worker, 'statechange');
  return worker;
}

/** A download that the browser saves while it is still being written. */
export class StreamedDownload {
  private readonly frame = document.createElement('iframe');
  private keepingAwake?: ReturnType<typeof setInterval>;

  /** The port that feeds it. Rejects where there are no service workers, as on a page that is not served securely. */
  async start(fileName: string): Promise<MessagePort> {
    const worker = await activeWorker();
    const order: DownloadOrder = { url: scope + crypto.randomUUID(), fileName };
    const [feed, news] = [new MessageChannel(), new MessageChannel()];
    news.port1.start();
    worker.postMessage(order, [feed.port2, news.port2]);
    await nextEvent(news.port1, 'message');
    // In a frame, because the page itself would count as being left.
    document.body.append(Object.assign(this.frame, { hidden: true, src: order.url }));
    await nextEvent(news.port1, 'message');
    this.keepingAwake = setInterval(() => worker.postMessage(undefined), KEEP_AWAKE_MS);
    return feed.port1;
  }

  end(): void {
    setTimeout(() => {
      clearInterval(this.keepingAwake);
      this.frame.remove();
    }, LINGER_MS);
  }
}
