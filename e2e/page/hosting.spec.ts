import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { test as base, expect } from '@playwright/test';
import { sealRelease } from '../../scripts/hosting-plugin.ts';
import { staticHost } from '../support/static-host.ts';
import {
  button,
  chooseFiles,
  expectNetworkOf,
  exported,
  figure,
  inspector,
  region,
  SMALL_FASTA,
  step,
  textFile,
} from './workbench.ts';

const BUILT = 'dist/web';
const FIXTURES = 'src/engine/import/tables/fixtures';

const hostOf =
  (folders) =>
  async ({ browserName: _ }, use) => {
    const host = await staticHost({ ...folders });
    await use(host);
    host.close();
  };
const test = base.extend({ host: hostOf({ '/lab/': BUILT }), elsewhere: hostOf({}) });
test.use({ serviceWorkers: 'allow' });

const recipeFile = (steps) => textFile('recipe.json', JSON.stringify({ swarmscope: 1, steps }));
const status = (page) => page.getByRole('contentinfo').getByRole('status');
const storedPages = (page) =>
  page.evaluate(async () => {
    const stored = (name) => caches.match(`${name.split(' ')[1]}index.html`, { cacheName: name });
    const names = await caches.keys();
    const pages = await Promise.all(names.map(stored));
    return names.filter((_, place) => pages[place]).map((name) => new URL(name.split(' ')[1]).pathname);
  });

function loadsOf(page) {
  const loads = [];
  page.on('request', (request) => request.isNavigationRequest() && loads.push(request.url()));
  return loads;
}

async function openWithScript(page) {
  const steps = [{ use: 'lua-script', with: { script: 'function worker(s) return s end' } }, { use: 'swarm' }];
  await chooseFiles(page, [textFile('small.fasta', SMALL_FASTA), recipeFile(steps)]);
  await button(page, 'Run the script').click();
  await expectNetworkOf(page, 'peak');
}

/** From the page, and from each of its workers. */
async function expectNoWayTo(elsewhere, page) {
  const reach = (address) =>
    fetch(address, { mode: 'no-cors' }).then(
      () => 'reached',
      () => 'failed',
    );
  expect(page.workers().length).toBeGreaterThan(0);
  for (const scope of [page, ...page.workers()]) expect(await scope.evaluate(reach, elsewhere.origin)).toBe('failed');
  expect(elsewhere.requests).toEqual([]);
}

test('a bare host gives threads, and then every part works offline and within the policy', async ({
  page,
  context,
  host,
  elsewhere,
}) => {
  const [requests, loads] = [[], loadsOf(page)];
  context.on('request', (request) => requests.push(request.url()));

  await test.step('the first visit reloads once, and keeps its link', async () => {
    await page.goto(`${host.origin}/lab/#/learn`, { waitUntil: 'commit' });
    await expect(status(page)).toHaveText('Ready to work offline.');
    await expect(page.getByRole('link', { name: /How a swarm grows/ })).toBeVisible();
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    expect(loads).toHaveLength(2);
  });

  host.isDown = true;
  await test.step('a lesson, and an example with its plots and exports', async () => {
    await page.getByRole('link', { name: /How a swarm grows/ }).click();
    await expect(region(page, 'Growth player')).toBeVisible();
    await page.goto(`${host.origin}/lab/index.html?from=mail#/examples/taxonomy`);
    const threads = await page.evaluate(() => Math.min(navigator.hardwareConcurrency, 16));
    await expect(status(page)).toContainText(`on ${threads} thread`);
    await expectNetworkOf(page, 'species-1');
    await button(page, 'Save the network').click();
    await Promise.all([page.waitForEvent('download'), page.getByRole('menuitem', { name: 'PNG' }).click()]);
    await page.getByRole('tab', { name: 'Taxonomy' }).click();
    await expect(page.locator('figure svg rect').first()).toBeVisible();
    expect(await exported(page, 'Report')).toContain('species-1');
  });

  await test.step('Excel, HDF5 and Lua', async () => {
    await chooseFiles(page, `${FIXTURES}/table.xlsx`);
    await expect(figure(page, 'Reads')).toHaveText('1,607');
    const sequences = textFile('sequences.fasta', '>peak\nACGTACGT\n>child\nTCGTACGT\n');
    await chooseFiles(page, [textFile('table.biom', readFileSync(`${FIXTURES}/table.biom`)), sequences]);
    await expect(figure(page, 'Reads')).toHaveText('5,000,000,107');
    await openWithScript(page);
  });

  await test.step('a large download streams', async () => {
    const fasta = Array.from({ length: 2000 }, (_, i) => `>v${i}_${2000 - i}\n${'ACGT'.repeat(1500 + i)}\n`).join('');
    await chooseFiles(page, [textFile('long.fasta', fasta), recipeFile([])]);
    await expect(figure(page, 'Reads')).toHaveText('2,001,000');
    const started = page.waitForEvent('download');
    expect((await exported(page, 'Sequences')) === fasta).toBe(true);
    expect((await started).url()).toContain('/lab/assets/downloads/');
  });

  expect(requests.filter((url) => !url.startsWith('data:') && new URL(url).origin !== host.origin)).toEqual([]);
  expect(host.violations).toEqual([]);
  await expectNoWayTo(elsewhere, page);
  // So violations would have been heard of, also a worker's.
  await expect.poll(() => host.violations.join()).toMatch(/from \S+engine\.worker/);
});

/** The same page with every script under a new name, as after a change to the code. */
async function nextRelease(folder) {
  cpSync(BUILT, folder, { recursive: true });
  const scripts = readdirSync(join(folder, 'assets')).filter((name) => name.endsWith('.js'));
  const names = new RegExp(scripts.map((name) => name.replaceAll('.', '\\.')).join('|'), 'g');
  const renamed = (text) => text.replace(names, (name) => `next-${name}`);
  for (const file of ['index.html', ...scripts.map((name) => `assets/${name}`)]) {
    const content = readFileSync(join(folder, file), 'latin1');
    rmSync(join(folder, file));
    writeFileSync(join(folder, renamed(file)), renamed(content), 'latin1');
  }
  await sealRelease(folder);
  return folder;
}

test('an update waits for the user, an old tab keeps its parts, and another copy is left alone', async ({
  page,
  context,
  host,
}, info) => {
  host.folders['/lab/copy/'] = BUILT;
  await page.goto(`${host.origin}/lab/`, { waitUntil: 'commit' });
  await expect(status(page)).toHaveText('Ready to work offline.');
  await openWithScript(page);
  await step(page, 'Lua script').click();
  const editor = inspector(page).getByRole('textbox', { name: 'Script', exact: true });
  await editor.fill('while true do end');
  await editor.press('Control+Enter');
  const loads = loadsOf(page);

  const other = await context.newPage();
  await other.goto(`${host.origin}/lab/copy/`, { waitUntil: 'commit' });
  await expect(status(other)).toHaveText('Ready to work offline.');
  expect(await other.evaluate(() => crossOriginIsolated)).toBe(true);

  host.folders['/lab/'] = await nextRelease(info.outputPath('next'));
  await other.goto(`${host.origin}/lab/`);
  await expect(other.locator('script[src*="next-index"]')).toBeAttached();
  await expect(region(page, 'Update')).toContainText('It waits for the work that is running');
  await expect(button(page, 'Reload and update')).toBeDisabled();
  await expect(status(other)).toHaveText('Ready to work offline.');
  await expect(region(other, 'Update')).toBeHidden();
  expect((await storedPages(page)).sort()).toEqual(['/lab/', '/lab/', '/lab/copy/']);

  await button(page, 'Cancel').click();
  await step(page, 'Swarm').click();
  await page.getByRole('tab', { name: 'History' }).click();
  await expect(page.locator('figure svg').first()).toBeVisible();
  expect(loads).toEqual([]);

  host.isDown = true;
  await button(page, 'Reload and update').click();
  await expect(page.locator('script[src*="next-index"]')).toBeAttached();
  await expect(figure(page, 'Clusters')).toHaveText('2');
  await expect.poll(async () => (await storedPages(page)).sort()).toEqual(['/lab/', '/lab/copy/']);
});

test('a reload that brings no isolation is not repeated', async ({ page, context, host }) => {
  const devTools = await context.newCDPSession(page);
  await devTools.send('Network.enable');
  await devTools.send('Network.setBypassServiceWorker', { bypass: true });
  const loads = loadsOf(page);
  await page.goto(`${host.origin}/lab/`, { waitUntil: 'commit' });
  await expect(button(page, 'Try the example')).toBeVisible();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  expect(loads).toHaveLength(2);
});

test('without service workers or storage it works on one thread, and the policy still binds its workers', async ({
  page,
  host,
  elsewhere,
}) => {
  await page.addInitScript(() => {
    delete Navigator.prototype.serviceWorker;
    delete Navigator.prototype.locks;
    delete window.indexedDB;
  });
  await page.goto(`${host.origin}/lab/`);
  await expect(button(page, 'Try the example')).toBeVisible();
  const scripts = host.requests.filter((path) => path.endsWith('.js'));
  const sizes = scripts.map((path) => gzipSync(readFileSync(path.replace('/lab', BUILT))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(250_000);

  await chooseFiles(page, textFile('small.fasta', SMALL_FASTA));
  await expect(status(page)).toContainText(/2 clusters .* on 1 thread/);
  await expect(page.getByRole('alert')).toContainText('The browser will not store this work');
  expect(host.violations).toEqual([]);
  await expectNoWayTo(elsewhere, page);

  // The same request arrives from a document that has no policy.
  await page.goto(`${host.origin}/lab/icon.svg`);
  await page.evaluate((address) => fetch(address, { mode: 'no-cors' }), elsewhere.origin);
  expect(elsewhere.requests).toEqual(['/']);
});

test('a page that cannot run says why', async ({ page }) => {
  await page.goto(pathToFileURL(join(BUILT, 'index.html')).href);
  await expect(page.getByRole('alert')).toContainText(/needs a web server.*Run “swarmscope”/);
  await page.addInitScript(() => {
    if (location.search) return delete window.WebAssembly;
    WebAssembly.validate = () => false;
    WebAssembly.Memory = class {
      buffer = new ArrayBuffer(0);
    };
    window.Worker = class {};
    delete Map.groupBy;
  });
  await page.goto('/');
  await expect(page.getByRole('alert')).toContainText(
    'It lacks WebAssembly SIMD, shared memory for WebAssembly (threads), module workers, the JavaScript of 2024.',
  );
  await page.goto('/?strict');
  await expect(page.getByRole('alert')).toContainText(/It lacks WebAssembly\..*security mode/);
});
