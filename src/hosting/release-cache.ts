// The service worker's copies of the page: one cache for each release that is current, or still open in a tab.
import { ASSET_FOLDER, PAGE_FILE, type Release, releaseName } from './release.ts';

export class ReleaseCache {
  private readonly name: string;

  constructor(
    private readonly folder: string,
    private readonly release: Release,
  ) {
    this.name = releaseName(folder, release.id);
  }

  /** Undefined also where the browser refuses its storage. */
  async find(file: string): Promise<Response | undefined> {
    try {
      // Only an asset's name tells its content, and so only an asset may come from another release.
      for (const cacheName of file.startsWith(ASSET_FOLDER) ? await this.allNames() : [this.name]) {
        const found = await caches.match(this.folder + file, { cacheName, ignoreVary: true });
        if (found) return found;
      }
    } catch {}
    return undefined;
  }

  /** Goes on where it was interrupted. The page comes last, so a stored page always has all its parts. */
  async fill(): Promise<void> {
    const cache = await caches.open(this.name);
    const stored = new Set((await cache.keys()).map(({ url }) => url));
    for (const file of [...this.release.files, PAGE_FILE]) {
      const url = this.folder + file;
      if (!stored.has(url)) await cache.put(url, (await this.find(file)) ?? (await this.download(file)));
    }
  }

  async dropUnusedReleases(): Promise<void> {
    const { held = [] } = await navigator.locks.query();
    const inUse = new Set([this.name, ...held.map(({ name }) => name)]);
    for (const name of await this.allNames()) if (!inUse.has(name)) await caches.delete(name);
  }

  private async allNames(): Promise<string[]> {
    return (await caches.keys()).filter((name) => name.startsWith(releaseName(this.folder, '')));
  }

  private async download(file: string): Promise<Response> {
    const cache = file.startsWith(ASSET_FOLDER) ? 'default' : 'no-cache';
    const response = await fetch(this.folder + file, { cache, priority: 'low' });
    // During an upload a file may be missing or old, and some hosts answer any unknown address with a page.
    const isRight =
      file === PAGE_FILE
        ? (await response.clone().text()).includes(this.release.id)
        : !response.headers.get('Content-Type')?.startsWith('text/html');
    if (!response.ok || !isRight) throw new Error(`The host does not have this release's ${file}.`);
    return response;
  }
}
