import type { Measurement } from './measure.ts';
import { Tab } from './tab.ts';

/** From the drop to the drawn network. */
export async function measurePage(files: readonly string[]): Promise<Omit<Measurement, 'resultDigest'>> {
  await using tab = await Tab.open();
  return await tab.time(async () => {
    await tab.page.getByLabel('Files to open').setInputFiles(files);
    await tab.page.locator('.network [aria-busy="false"]').waitFor();
  });
}
