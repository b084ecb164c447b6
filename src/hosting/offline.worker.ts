// The page's service worker. It adds the headers that a static host may not send, and keeps the page for offline use.
// A new release takes over as soon as it is stored: it also serves older tabs their files, so none has to reload.
import { CONTENT_POLICY, ISOLATION_HEADERS } from './headers.ts';
import { ASSET_FOLDER, type OfflineRequest, PAGE_FILE, RELEASE_META, type Release } from './release.ts';
import { ReleaseCache } from './release-cache.ts';
import { serviceScope } from './service-scope.ts';

/** Filled in by the build. */
declare const RELEASE: Release;

/** How long the host has to send the page, before the stored one is shown. */
const PATIENCE_MS = 3000;

const scope = serviceScope<OfflineRequest>();
const { registration } = scope;
const release = RELEASE;
const cache = new ReleaseCache(registration.scope, release);

function withHeaders(response: Response): Response {
  // A redirect, as to a login, is opaque.
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(ISOLATION_HEADERS)) headers.set(name, value);
  // Beside any policy of the host's own.
  if (!headers.get('Content-Security-Policy')?.includes(CONTENT_POLICY))
    headers.append('Content-Security-Policy', CONTENT_POLICY);
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

async function hostedPage(request: Request): Promise<Response> {
  const response = await fetch(request, { cache: 'no-cache' });
  // Another program may have taken this address, as happens on localhost.
  return (await response.clone().text()).includes(RELEASE_META) ? withHeaders(response) : response;
}

/** The host's, so that a new tab has the latest release. */
async function page(request: Request): Promise<Response> {
  const hosted = hostedPage(request);
  const inTime = await Promise.race([
    hosted.catch(() => undefined),
    new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS)),
  ]);
  if (inTime && inTime.status < 500) return inTime;
  const stored = await cache.find(PAGE_FILE);
  return stored ? withHeaders(stored) : hosted;
}

async function part(file: string, request: Request): Promise<Response> {
  return withHeaders((await cache.find(file)) ?? (await fetch(request)));
}

let storing: Promise<void> | undefined;

async function store(): Promise<void> {
  await cache.fill();
  // The cache of a release that is on its way has no tab yet.
  if (!registration.installing && !registration.waiting) await cache.dropUnusedReleases();
}

async function answer(request: OfflineRequest): Promise<unknown> {
  if (request === 'identify') return release.id;
  if (request === 'activate') return scope.skipWaiting();
  if (request === 'claim') return scope.clients.claim();
  storing ??= store().finally(() => {
    storing = undefined;
  });
  return storing.then(() => true).catch(() => false);
}

scope.addEventListener('install', (event) => {
  // A first visit is waiting for its headers, and asks for the files later.
  const stored = registration.active ? cache.fill() : Promise.resolve();
  event.waitUntil(stored.then(() => scope.skipWaiting()));
});

scope.addEventListener('message', (event) => {
  event.waitUntil(answer(event.data).then((result) => event.ports[0]?.postMessage(result)));
});

// Whatever else lies in the page's folder, such as another copy of it, is left alone.
scope.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(registration.scope)) return;
  const [file] = request.url.slice(registration.scope.length).split(/[?#]/);
  if (file === '' || file === PAGE_FILE) event.respondWith(page(request));
  else if (file.startsWith(ASSET_FOLDER) || release.files.includes(file)) event.respondWith(part(file, request));
});
