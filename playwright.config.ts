import { defineConfig } from '@playwright/test';
import { firstOnPath } from './e2e/support/on-path.ts';

const PORT = Number(process.env.PAGE_TEST_PORT ?? 4179);
// The headless shell comes first, as it runs the tests in about half the processor time.
const BROWSER_NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

/** Undefined leaves the choice to Playwright, which then uses the browser that it installed. */
function findChromium(): string | undefined {
  return process.env.CHROMIUM_PATH || firstOnPath(BROWSER_NAMES);
}

export default defineConfig({
  testDir: 'e2e/page',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  // A test waits for the page much of the time, so two at once keep two cores busy.
  workers: 2,
  fullyParallel: true,
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${PORT}`,
    viewport: { width: 1440, height: 900 },
    // Each test has a fresh profile, which would store the whole page anew. Tests of service workers allow them.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findChromium() },
  },
  webServer: {
    command: `node dist/cli/swarmscope.js --port ${PORT}`,
    url: `http://127.0.0.1:${PORT}`,
  },
});
