// Makes the built page fit for any static host: its policy, the check of the browser, and the service worker.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type HtmlTagDescriptor, type Plugin, type Rolldown } from 'vite';
import { CONTENT_POLICY } from '../src/hosting/headers.ts';
import { ASSET_FOLDER, OFFLINE_WORKER_FILE, PAGE_FILE, RELEASE_META, type Release } from '../src/hosting/release.ts';

const hashOf = (content: string | Buffer): string => createHash('sha256').update(content).digest('hex').slice(0, 16);

async function classicScript(name: string, target: string, define: Record<string, string> = {}): Promise<string> {
  const input = fileURLToPath(new URL(`../src/hosting/${name}`, import.meta.url));
  const { output } = (await build({
    configFile: false,
    logLevel: 'warn',
    define,
    build: { write: false, target, modulePreload: false, rolldownOptions: { input, output: { format: 'iife' } } },
  })) as Rolldown.RolldownOutput;
  return output[0].code;
}

/** Gives the page in a folder its release's id, and the service worker that stores that release. */
export async function sealRelease(folder: string): Promise<void> {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name !== PAGE_FILE && name !== OFFLINE_WORKER_FILE && statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll(sep, '/'))
    .sort();
  const id = hashOf([PAGE_FILE, ...files].map((name) => name + hashOf(readFileSync(join(folder, name)))).join());
  const page = readFileSync(join(folder, PAGE_FILE), 'utf8');
  writeFileSync(join(folder, PAGE_FILE), page.replace(new RegExp(`(?<="${RELEASE_META}" content=")\\w+`), id));
  const RELEASE = JSON.stringify({ id, files } satisfies Release);
  writeFileSync(join(folder, OFFLINE_WORKER_FILE), await classicScript('offline.worker.ts', 'es2023', { RELEASE }));
}

export function hosting(): Plugin {
  let checkFile = '';
  return {
    name: 'hosting',
    apply: 'build',
    async buildStart(): Promise<void> {
      const source = await classicScript('browser-check.ts', 'es2015');
      checkFile = `${ASSET_FOLDER}browser-check-${hashOf(source).slice(0, 8)}.js`;
      this.emitFile({ type: 'asset', fileName: checkFile, source });
      // Vite's list leaves out the libraries of workers, which are those of the command line.
      const licences = readFileSync(new URL('../dist/cli/licences.md', import.meta.url));
      this.emitFile({ type: 'asset', fileName: 'licences-engine.md', source: licences });
    },
    transformIndexHtml: (): HtmlTagDescriptor[] => [
      { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY } },
      { tag: 'meta', attrs: { name: RELEASE_META, content: 'unsealed' } },
      { tag: 'script', attrs: { defer: true, src: `./${checkFile}` } },
    ],
    writeBundle: ({ dir }): Promise<void> => sealRelease(dir as string),
  };
}
