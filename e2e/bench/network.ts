import { basename, resolve } from 'node:path';
import { chromium, type Locator, type Page } from '@playwright/test';
import { Command } from 'commander';
import { preview } from 'vite';
import config from '../../playwright.config.ts';
import { wholeNumber } from '../../src/cli/whole-number.ts';
import { inputs } from '../support/inputs.ts';

interface Watch {
  /** From each click to the finished picture. */
  draws: number[];
  frames: number[];
  /** Of the main thread; the browser reports those over 50 ms. */
  tasks: number[];
}

/** Runs in the page. It is text because the TypeScript loader adds calls of its own to functions. */
const WATCHER = `
  window.watch = { draws: [], frames: [], tasks: [] };
  new PerformanceObserver((list) => list.getEntries().forEach((task) => watch.tasks.push(task.duration)))
    .observe({ entryTypes: ['longtask'] });
  const picture = () => document.querySelector('.network [role="img"]');
  let click, last;
  addEventListener('click', (event) => (click = { time: event.timeStamp, before: picture() }), true);
  requestAnimationFrame(function frame() {
    const now = performance.now();
    if (last) watch.frames.push(now - last);
    last = now;
    if (click && picture() !== click.before && picture()?.ariaBusy === 'false') {
      watch.draws.push(now - click.time);
      click = undefined;
    }
    requestAnimationFrame(frame);
  });`;

const takeWatch = (page: Page): Promise<Watch> =>
  page.evaluate('(() => { const seen = watch; watch = { draws: [], frames: [], tasks: [] }; return seen; })()');

function quantile(values: readonly number[], share: number): string {
  return `${values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))].toFixed(0)} ms`;
}

const frameTimes = ({ frames }: Watch): string => `${quantile(frames, 0.5)}, ${quantile(frames, 0.95)}`;

async function show(page: Page, row: Locator): Promise<Watch> {
  await takeWatch(page);
  await row.click();
  await page.waitForFunction(() => (window as unknown as { watch: Watch }).watch.draws.length > 0);
  await page.waitForTimeout(400);
  return takeWatch(page);
}

async function measureNetwork(page: Page, file: string, runs: number): Promise<string[]> {
  const press = (name: string): Promise<void> => page.getByRole('button', { name, exact: true }).click();
  const rows = page.getByRole('grid').locator('tbody tr');
  await page.getByLabel('Files to open').setInputFiles(file);
  await press('Statistics');
  await press('Amplicons');
  await page.locator('table[aria-busy="false"]').waitFor();
  const amplicons = await rows.first().locator('td').nth(2).innerText();
  await rows.first().click();
  await press('Network');
  await page.locator('.network [aria-busy="false"]').waitFor();
  await page.evaluate(WATCHER);

  const shows: Watch[] = [];
  for (let run = 0; run < runs; run++) {
    await show(page, rows.nth(1));
    shows.push(await show(page, rows.first()));
  }
  const { x = 0, y = 0, height = 0 } = (await page.getByRole('application').boundingBox()) ?? {};
  await page.mouse.move(x + 200, y + height / 2);
  await page.mouse.down();
  await takeWatch(page);
  await page.mouse.move(x + 320, y + height / 2 + 40, { steps: 60 });
  const pan = await takeWatch(page);
  await page.mouse.up();
  for (let notch = 0; notch < 40; notch++) await page.mouse.wheel(0, notch < 20 ? -100 : 100);
  await page.waitForTimeout(100);
  const zoom = await takeWatch(page);
  const tasks = [...shows, pan, zoom].flatMap((watch) => watch.tasks);
  const draws = shows.flatMap((watch) => watch.draws);
  const longest = tasks.length > 0 ? quantile(tasks, 1) : 'under 50 ms';
  return [amplicons, quantile(draws, 0.5), frameTimes(pan), frameTimes(zoom), longest];
}

async function benchmark(given: readonly string[], { runs }: { readonly runs: number }): Promise<void> {
  const files = given.map((file) => [basename(file), resolve(file)]);
  for (const name of given.length > 0 ? [] : (['real-50k', 'sim-1M'] as const))
    files.push([name, await inputs[name]()]);
  const server = await preview({ preview: { host: '127.0.0.1', port: 0 }, logLevel: 'silent' });
  const browser = await chromium.launch(config.use?.launchOptions);
  try {
    console.log(`Chromium ${browser.version()}. Frame times are the median and the 95th percentile.\n`);
    console.log('| Input | Amplicons | Click to drawn | Pan frames | Zoom frames | Longest task |');
    console.log('| --- | --- | --- | --- | --- | --- |');
    for (const [name, file] of files) {
      const page = await browser.newPage({ viewport: config.use?.viewport });
      page.setDefaultTimeout(300_000);
      await page.goto(server.resolvedUrls?.local[0] ?? '');
      console.log(`| ${[name, ...(await measureNetwork(page, file, runs))].join(' | ')} |`);
      await page.close();
    }
  } finally {
    await browser.close();
    await server.close();
  }
}

await new Command('npx tsx e2e/bench/network.ts')
  .description('Times the network of the cluster with the most amplicons, in the built page.')
  .argument('[files...]', 'FASTA files (default: real-50k and sim-1M)')
  .option('--runs <number>', 'clicks on the cluster; the median counts', wholeNumber(1, 99), 3)
  .action(benchmark)
  .parseAsync();
