// A simulated databank of 200,000 sequences of about 400 bases is read, indexed and searched in the page.
import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { cachedFile } from '../support/cache.ts';
import { simulatedDatabank, simulatedQueries } from '../support/simulate-databank.ts';
import { Tab } from './tab.ts';

const [REFERENCES, QUERIES] = [200_000, 500];

const reference = await simulatedDatabank(REFERENCES);
const steps = [{ use: 'assign-ltg', with: { reference: basename(reference) } }];
const recipe = await cachedFile('inputs/databank-recipe.json', (draft) =>
  writeFile(draft, JSON.stringify({ swarmscope: 1, steps })),
);
const files = [await simulatedQueries(REFERENCES, QUERIES), reference, recipe];

await using tab = await Tab.open();
const outcome = (): Promise<string> =>
  tab.page
    .getByText(/^Named \d/)
    .first()
    .innerText();
await tab.report(`Drop ${QUERIES} variants and the databank, run assign-ltg`, async () => {
  await tab.drop(files);
  await tab.chooseStep('Names by lowest');
  return outcome();
});
await tab.report('Edit a threshold', async () => {
  const cell = tab.page.getByLabel('ltgres in row 2');
  await cell.fill('7');
  await cell.press('Enter');
  await tab.page.getByText('with these thresholds').waitFor();
});
