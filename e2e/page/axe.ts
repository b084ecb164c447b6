import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';

/** The only rules whose outcome depends on the theme. */
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** Waits until nothing is being computed, fetched or drawn. */
export async function settled(page) {
  await page.evaluate(async () => {
    const isBusy = () =>
      [...document.querySelectorAll('[aria-busy="true"], progress')].some((element) => element.checkVisibility());
    for (let calmFrames = 0; calmFrames < 4; calmFrames = isBusy() ? 0 : calmFrames + 1) {
      await new Promise(requestAnimationFrame);
    }
  });
}

async function findings(page, rules?) {
  // Loading axe takes longer than most scans, so it is done once for each page.
  const isLoaded = await page.evaluate(() => 'axe' in window);
  const axe = new AxeBuilder({ page, axeSource: isLoaded ? ';' : undefined }).setLegacyMode();
  const { violations } = await axe.options({ resultTypes: ['violations'], runOnly: rules }).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
}

/** Scans the whole page as it is now: with every rule in its present theme, and for colours in the other. */
export async function expectAccessible(page, name) {
  const html = page.locator('html');
  const theme = await html.getAttribute('data-theme');
  const other = theme === 'dark' ? 'light' : 'dark';
  expect.soft(await findings(page), `${name}, ${theme}`).toEqual([]);
  await page.emulateMedia({ colorScheme: other });
  await expect(html).toHaveAttribute('data-theme', other);
  expect.soft(await findings(page, COLOUR_RULES), `${name}, ${other}`).toEqual([]);
}
