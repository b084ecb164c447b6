import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from 'vitest';
import { exported, figure, network, region, SMALL_FASTA } from '../page/workbench.ts';
import { launchFirefox } from '../support/firefox.ts';
import { PROJECT } from '../support/programs.ts';
import { staticHost } from '../support/static-host.ts';

const patiently = expect.configure({ timeout: 60_000 });

test('the main job passes in Firefox, from a bare host and then offline', async ({ onTestFinished }) => {
  const host = await staticHost({ '/lab/': join(PROJECT, 'dist/web') });
  onTestFinished(host.close);
  const browser = await launchFirefox();
  onTestFinished(() => browser.close());
  // Firefox ESR cannot emulate media features.
  const unemulated = { colorScheme: null, reducedMotion: null, forcedColors: null, contrast: null };
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...unemulated });
  const status = page.getByRole('contentinfo').getByRole('status');
  await page.goto(`${host.origin}/lab/`, { waitUntil: 'commit' });
  await patiently(status).toHaveText('Ready to work offline.');
  host.isDown = true;

  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'small.fasta'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, SMALL_FASTA);
  const threads = await page.evaluate(() => Math.min(navigator.hardwareConcurrency, 16));
  await patiently(status).toContainText(new RegExp(`2 clusters .* on ${threads} thread`));
  await patiently(network(page)).toHaveAccessibleName(/^Network of peak:/);
  const isPainted = (canvases) =>
    canvases.some((canvas) =>
      canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean),
    );
  await patiently.poll(() => region(page, 'Network').locator('canvas').evaluateAll(isPainted)).toBe(true);

  // The peak's 100 reads, with 10 and 2 grown and 1 grafted.
  const table = await exported(page, 'Table by sample');
  expect(table.match(/^\w+,\d+/gm)).toEqual(['peak,113', 'other,40']);

  await patiently(page.getByText('Saved in this browser', { exact: true })).toBeVisible();
  await page.reload();
  await patiently(figure(page, 'Reads')).toHaveText('153');
  await patiently(network(page)).toHaveAccessibleName(/^Network of peak:/);
  expect(host.violations).toEqual([]);
});
