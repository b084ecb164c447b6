import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import config from '../../playwright.config.ts';
import type { Measurement } from './measure.ts';

/** The most memory that a process has had resident, as Linux tells it. */
function peakMegabytes(id: number): number {
  return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]) * 1024) / 1e6;
}

/** From the drop to the drawn network. The memory is that of the tab's process, which holds the workers too. */
export async function measurePage(files: readonly string[]): Promise<Omit<Measurement, 'resultDigest'>> {
  const server = await preview({ preview: { host: '127.0.0.1', port: 0 }, logLevel: 'silent' });
  const browser = await chromium.launch(config.use?.launchOptions);
  try {
    const page = await browser.newPage({ viewport: config.use?.viewport });
    page.setDefaultTimeout(200_000);
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    const started = performance.now();
    await page.getByLabel('Files to open').setInputFiles(files);
    await page.locator('.network [aria-busy="false"]').waitFor();
    const seconds = (performance.now() - started) / 1000;
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    const tabs = processInfo.filter(({ type }) => type === 'renderer');
    return { seconds, megabytes: Math.max(...tabs.map(({ id }) => peakMegabytes(id))) };
  } finally {
    await browser.close();
    await server.close();
  }
}
