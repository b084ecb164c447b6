// What the build, the page and the service worker agree on.

/** One build of the page. */
export interface Release {
  /** A hash of all its files. */
  readonly id: string;
  /** Relative to the page's folder, and without the page itself. */
  readonly files: readonly string[];
}

export const PAGE_FILE = 'index.html';
export const OFFLINE_WORKER_FILE = 'service-worker.js';
/** Files in here have a hash of their content in their names. */
export const ASSET_FOLDER = 'assets/';
/** The name of the page's meta element that holds the release's id. */
export const RELEASE_META = 'swarmscope-release';

/**
 * The name of a release's cache, and of the lock that each of its open tabs holds. Addresses have no spaces, so no
 * folder's names begin like another's.
 */
export function releaseName(folder: string, id: string): string {
  return `swarmscope ${folder} ${id}`;
}

/** To the service worker: stop waiting, take charge of open tabs, store what is missing, or tell the release's id. */
export type OfflineRequest = 'activate' | 'claim' | 'store' | 'identify';
