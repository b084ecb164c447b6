import { OFFLINE_WORKER_FILE } from './release.ts';

export function offlineWorkerAddress(): string {
  return new URL(OFFLINE_WORKER_FILE, location.href).href;
}

/** Whether the page's requests pass through its own service worker, and not through that of a folder above. */
export function isControlled(): boolean {
  return navigator.serviceWorker?.controller?.scriptURL === offlineWorkerAddress();
}
