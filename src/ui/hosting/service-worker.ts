import { create } from 'zustand';
import { isControlled, offlineWorkerAddress } from '../../hosting/control.ts';
import { type OfflineRequest, RELEASE_META, releaseName } from '../../hosting/release.ts';
import { prepareDownloads } from '../export/streamed-download.ts';
import { announce, useJobs } from '../state/jobs.ts';

/** How long a first visit waits for the service worker, before it starts without. */
const PATIENCE_MS = 4000;
const REMINDER_MS = 500;
const UPDATE_CHECK_MS = 3_600_000;

export const useUpdate = create<{ readonly isReady: boolean }>(() => ({ isReady: false }));

const folder = new URL('.', location.href).href;
/** The development server's page has none. */
const release = document.querySelector<HTMLMetaElement>(`meta[name="${RELEASE_META}"]`)?.content;

function ask(worker: ServiceWorker | null, request: OfflineRequest): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  worker?.postMessage(request, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }): void => resolve(data);
  });
}

function register(): Promise<ServiceWorkerRegistration | undefined> {
  return navigator.serviceWorker.register(offlineWorkerAddress()).catch(() => undefined);
}

async function comeUnderControl(): Promise<void> {
  const registration = await register();
  if (!registration) return;
  const worker = registration.active ?? registration.waiting ?? registration.installing;
  while (worker?.state !== 'activated') {
    if (!worker || worker.state === 'redundant') return;
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
  const changed = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
  if (isControlled()) return;
  void ask(worker, 'claim');
  await changed;
}

/** Notes whether this load ends in a reload, and tells whether it may: never twice in a row. */
function mayReload(isWanted: boolean): boolean {
  const mark = `swarmscope-reloaded ${folder}`;
  try {
    const isAllowed = isWanted && !sessionStorage.getItem(mark);
    if (isAllowed) sessionStorage.setItem(mark, '1');
    else sessionStorage.removeItem(mark);
    return isAllowed;
  } catch {
    return false;
  }
}

async function store(): Promise<void> {
  const isStored = isControlled() && (await ask(navigator.serviceWorker.controller, 'store'));
  if (isStored && !useJobs.getState().message) announce('Ready to work offline.');
}

/** While tabs are in use, Chromium often leaves a new worker waiting though it has asked not to. Asking again helps. */
async function seeUpdateThrough(registration: ServiceWorkerRegistration): Promise<void> {
  while (registration.installing ?? registration.waiting) {
    registration.waiting?.postMessage('activate' satisfies OfflineRequest);
    await new Promise((resolve) => setTimeout(resolve, REMINDER_MS));
  }
}

function keepCurrent(id: string): void {
  const { serviceWorker } = navigator;
  // So that this release's files are kept for as long as this tab may ask for them.
  navigator.locks.request(releaseName(folder, id), { mode: 'shared' }, () => new Promise(() => {})).catch(() => {});
  serviceWorker.addEventListener('controllerchange', async () => {
    if (!isControlled()) return;
    useUpdate.setState({ isReady: (await ask(serviceWorker.controller, 'identify')) !== id });
    await store();
  });
  const check = async (): Promise<void> => {
    if (document.hidden) return;
    const registration = await register();
    if (!registration) return;
    await Promise.allSettled([registration.update(), prepareDownloads().then(store, store)]);
    await seeUpdateThrough(registration);
  };
  document.addEventListener('visibilitychange', check);
  addEventListener('online', check);
  setInterval(check, UPDATE_CHECK_MS);
  void check();
}

/**
 * False if the page is being reloaded, to get the isolation headers from a new service worker. That happens only here,
 * before anything is shown, so there is no work to lose.
 */
export async function startServiceWorker(): Promise<boolean> {
  if (!release || !navigator.serviceWorker || !navigator.locks) return true;
  const isNew = !isControlled();
  if (isNew) await Promise.race([comeUnderControl(), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  if (mayReload(isNew && isControlled() && !crossOriginIsolated)) {
    location.reload();
    return false;
  }
  keepCurrent(release);
  return true;
}
