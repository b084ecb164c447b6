import { readFileSync } from 'node:fs';
import { digest } from '../support/cache.ts';
import type { Measurement } from './measure.ts';
import { Tab, type Timing } from './tab.ts';

/** From the drop to the cluster table, with the page's defaults. The result is the cluster list, exported afterwards. */
export async function measureInPage(input: string): Promise<Measurement & Timing> {
  await using tab = await Tab.open();
  const timing = await tab.time(() => tab.drop([input]));
  const list = await tab.download('Cluster list');
  return { ...timing, resultDigest: digest(readFileSync(await list.path())) };
}
