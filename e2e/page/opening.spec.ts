import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { staticHost } from '../support/static-host.ts';
import {
  button,
  chooseFiles,
  expectNetworkOf,
  figure,
  openSmallFasta,
  region,
  SMALL_FASTA,
  textFile,
} from './workbench.ts';

test('the example lands on its largest cluster, with no request to another origin', async ({ page, baseURL }) => {
  const origins = new Set();
  page.context().on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.goto('/');
  await button(page, 'Try the example').click();
  await expectNetworkOf(page, 'species-1');
  await expect(figure(page, 'Samples')).toHaveText('9');
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('Graft');
  expect([...origins]).toEqual([baseURL]);
});

test('the first screen needs under 250 kB of compressed script, also with recent projects', async ({ page }) => {
  await openSmallFasta(page);
  await expect(page.getByText('Saved in this browser')).toBeVisible();
  // In a new tab, which no pointer has entered: that would fetch the engine ahead of its use.
  const returning = await page.context().newPage();
  const paths = new Set();
  await page.close();
  returning.context().on('request', (request) => paths.add(new URL(request.url()).pathname));
  await returning.goto('/', { waitUntil: 'networkidle' });
  await expect(button(returning, 'Choose files')).toBeVisible();
  await expect(returning.getByText('small.fasta')).toBeVisible();
  // All but styles and pictures, so that inline script, workers and WebAssembly count too.
  const counted = [...paths].filter((path) => !/\.(css|svg)$/.test(path));
  const files = await Promise.all(counted.map((path) => readFile(join('dist/web', path.replace(/\/$/, 'index.html')))));
  expect(files.length).toBeGreaterThan(1);
  expect(files.reduce((total, file) => total + gzipSync(file).length, 0)).toBeLessThan(250_000);
});

test('a dropped gzip file clusters with no setting touched', async ({ page }) => {
  await page.goto('/');
  await expect(button(page, 'Choose files')).toBeVisible();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'run.fa.gz'));
      return transfer;
    },
    [...gzipSync(SMALL_FASTA)],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expectNetworkOf(page, 'peak');
  await expect(region(page, 'Headline figures').locator('dd')).toHaveText(['153', '5', '2', '1']);
  await expect(region(page, 'Files')).toContainText('FASTA, gzip');
});

test('a plain static server gives the same clusters on one thread, also from a subfolder', async ({ page }) => {
  const host = await staticHost({ '/web/': 'dist/web' });
  try {
    const figures = [];
    for (const address of ['/', `${host.origin}/web/index.html`]) {
      await page.goto(address);
      await button(page, 'Try the example').click();
      await expectNetworkOf(page, 'species-1');
      figures.push(await region(page, 'Headline figures').innerText());
    }
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    await expect(page.getByRole('status')).toContainText('on 1 thread');
    expect(figures[1]).toBe(figures[0]);
  } finally {
    host.close();
  }
});

test('files are added as samples, and removed again', async ({ page }) => {
  await openSmallFasta(page);
  await page.getByLabel('Files to add').setInputFiles(textFile('second.fasta', '>new_7\nTTTTTTTTTTAAAAACCCCC\n'));
  await expect(figure(page, 'Samples')).toHaveText('2');
  await expect(figure(page, 'Reads')).toHaveText('160');
  await region(page, 'Files').getByText('small.fasta').click();
  await button(page, 'Remove small.fasta').click();
  await expectNetworkOf(page, 'new');
  await expect(figure(page, 'Reads')).toHaveText('7');
});

test('a fault deep in a file is named, and what was loaded stays usable', async ({ page }) => {
  await openSmallFasta(page);
  const good = '@read\nACGTACGT\n+\nIIIIIIII\n'.repeat(50_000);
  await chooseFiles(page, textFile('cut.fastq', `${good}@last\nACGTACGT\n+\nIII\n`));
  await expect(page.getByRole('alert')).toContainText(/cut\.fastq, line 20000\d: /);
  await expect(region(page, 'Files')).toContainText('small.fasta');
  await page.getByRole('grid').getByText('other').click();
  await expectNetworkOf(page, 'other');
});

test('a file that is no data is refused, and the next one opens', async ({ page }) => {
  await page.goto('/');
  await chooseFiles(page, textFile('notes.txt', 'Remember to order more primers.\n'));
  await expect(page.getByRole('alert')).toContainText('notes.txt');
  await chooseFiles(page, textFile('small.fasta', SMALL_FASTA));
  await expectNetworkOf(page, 'peak');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('ids that hold markup stay text', async ({ page }) => {
  await page.goto('/');
  await chooseFiles(page, textFile('markup.fasta', '><b>bold</b>_5\nACGTACGTACGT\n'));
  await expect(page.getByRole('main').getByRole('heading', { level: 2 })).toHaveText('<b>bold</b>');
});
