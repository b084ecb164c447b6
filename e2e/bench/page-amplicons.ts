// Ten million amplicons are clustered with fastidious, browsed and exported in one tab.
import { resolve } from 'node:path';
import { Command } from 'commander';
import { inputs } from '../support/inputs.ts';
import { Tab } from './tab.ts';

async function openPastWarning(tab: Tab, file: string): Promise<string> {
  await tab.page.addLocatorHandler(tab.page.getByRole('button', { name: 'Go on anyway' }), (button) => button.click());
  return tab.drop([file]);
}

async function browseClusters(tab: Tab): Promise<void> {
  await tab.report('Statistics', () => tab.press('Statistics'));
  await tab.report('Scroll the clusters', () => tab.scroll(0, 90));
  await tab.report('Scroll to the end', () => tab.scrollToEnd());
  await tab.report('Sort by seed', () => tab.press('Seed'));
  await tab.report('Sort by amplicons', () => tab.press('Amplicons'));
  await tab.report('Draw the largest network', async () => {
    const amplicons = await tab.rows.first().locator('td').nth(2).innerText();
    await tab.rows.first().click();
    await tab.press('Network');
    await tab.page.locator('.network [aria-busy="false"]').waitFor();
    return `${amplicons} amplicons`;
  });
  for (const view of ['Members', 'Positions', 'Gallery', 'Overview', 'Statistics'])
    await tab.report(view, () => tab.press(view));
  await tab.report('Search for an id', () => tab.search('Search clusters', 'abc1'));
  await tab.report('Search for bases', () => tab.search('Search clusters', 'ACGTTGCAAG'));
  for (const title of ['Cluster list', 'Seeds']) await tab.report(`Export: ${title}`, () => tab.export(title));
}

async function browseAmplicons(tab: Tab): Promise<void> {
  await tab.report('History', () => tab.press('History', 'tab'));
  await tab.report('Table of clusters', () => tab.press('Table', 'tab'));
  await tab.report('Table of amplicons', () => tab.chooseStep('Input'));
  await tab.report('Scroll the amplicons', () => tab.scroll(0, 90));
  await tab.report('Scroll to the end', () => tab.scrollToEnd());
  await tab.report('Inspect the last', () => tab.rows.last().locator('td').first().click());
  await tab.report('Sort by id', () => tab.press('Id'));
  await tab.report('Export: all amplicons', () => tab.export('Sequences'));
}

await new Command('npx tsx e2e/bench/page-amplicons.ts')
  .description('Times clustering, browsing and exporting a very large file in the built page.')
  .argument('[file]', 'a FASTA file (default: sim-10M)')
  .action(async (given?: string) => {
    const file = given ? resolve(given) : await inputs['sim-10M']();
    await using tab = await Tab.open();
    await tab.report('Drop, cluster with fastidious', () => openPastWarning(tab, file));
    await browseClusters(tab);
    await browseAmplicons(tab);
  })
  .parseAsync();
