import { expect, test } from '@playwright/test';
import {
  button,
  chooseFiles,
  expectNetworkOf,
  exported,
  figure,
  firstCells,
  inspector,
  network,
  openSmallFasta,
  rows,
  SMALL_FASTA,
  step,
  textFile,
} from './workbench.ts';

test('the list shows seven statistics, sorts, and finds a cluster by any member', async ({ page }) => {
  await openSmallFasta(page);
  await button(page, 'Statistics').click();
  await expect(rows(page).first().locator('td')).toHaveText(['peak', '113', '4', '100', '1', '2', '2', '']);
  await button(page, 'Seed').click();
  await expect(firstCells(page)).toHaveText(['other', 'peak']);
  await page.getByLabel('Search clusters').fill('GRANDch');
  await expect(firstCells(page)).toHaveText(['peak']);
  await page.getByLabel('Search clusters').fill('ccccaaaatt');
  await expect(firstCells(page)).toHaveText(['other']);
});

test('a cluster chosen by keyboard is chosen in every view', async ({ page }) => {
  await openSmallFasta(page);
  await page.getByRole('grid').press('ArrowDown');
  await expectNetworkOf(page, 'other');
  await expect(inspector(page)).toContainText('GGGGCCCCAAAATTTTGGCC');
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(page.getByRole('row', { selected: true })).toContainText('other');
});

test('a click on a node shows its amplicon', async ({ page }) => {
  await openSmallFasta(page);
  await page.getByRole('grid').getByText('other').click();
  await expectNetworkOf(page, 'other');
  await page.getByRole('tab', { name: 'Step' }).click();
  await network(page).click();
  await expect(inspector(page)).toContainText('Seed of its cluster');
  await expect(page.getByRole('tooltip')).toContainText('40 reads');
});

test('an earlier step shows the data as it was then', async ({ page }) => {
  await openSmallFasta(page);
  await step(page, 'Dereplicate').click();
  await expect(page.getByText('No clusters as of Dereplicate')).toBeVisible();
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(firstCells(page)).toHaveText(['peak', 'other', 'child', 'grandchild', 'rare']);
  await page.getByRole('grid').getByText('rare').click();
  await step(page, 'Swarm').click();
  await expect(page.getByRole('row', { selected: true })).toContainText('peak');
  await page.getByRole('tab', { name: 'Variant' }).click();
  await expect(inspector(page)).toContainText('Grafted onpeak');
});

test('settings run at once, are checked, and can be undone and redone', async ({ page }) => {
  await openSmallFasta(page);
  const fastidious = page.getByRole('switch', { name: /fastidious/ });
  await fastidious.click();
  await expect(figure(page, 'Clusters')).toHaveText('3');
  await button(page, 'Undo').click();
  await expect(figure(page, 'Clusters')).toHaveText('2');
  await button(page, 'Redo').click();
  await expect(figure(page, 'Clusters')).toHaveText('3');

  const differences = page.getByLabel('Differences (d)');
  await differences.fill('999');
  await differences.press('Enter');
  await expect(page.getByRole('alert')).toContainText('between 0 and 255');
  await differences.fill('0');
  await differences.press('Enter');
  await expect(figure(page, 'Clusters')).toHaveText('5');
  await expect(fastidious).toHaveCount(0);
});

test('steps are switched off, moved, removed and added by a peer name', async ({ page }) => {
  await openSmallFasta(page);
  await page.getByRole('switch', { name: 'Run this step' }).click();
  await expect(page.getByText('No clusters as of Swarm')).toBeVisible();
  await step(page, 'Swarm').click();
  await button(page, 'Move up').click();
  await expect(page.locator('.step-list strong')).toHaveText(['Input', 'Swarm', 'Dereplicate']);
  await button(page, 'Remove step').click();
  await expect(step(page, 'Swarm')).toHaveCount(0);
  await button(page, 'Add step').click();
  await page.getByLabel('Search steps').fill('denoise_by');
  await expect(page.getByRole('dialog').locator('strong')).toHaveText(['Swarm']);
  await page.getByRole('dialog').locator('strong').click();
  await expectNetworkOf(page, 'peak');
});

test("swarm's outputs, the table and the sequences set aside are downloaded", async ({ page }) => {
  await page.goto('/');
  await chooseFiles(page, textFile('small.fasta', `${SMALL_FASTA}>unclear_3\nACGTNNNNACGT\n`));
  await expectNetworkOf(page, 'peak');
  expect(await exported(page, 'Cluster list')).toBe('peak_100 child_10 grandchild_2 rare_1\nother_40\n');
  expect(await exported(page, 'Internal structure')).toContain('peak\trare\t2\t1\t1\n');
  expect(await exported(page, 'Table by sample')).toMatch(/^peak,.*113/m);
  expect(await exported(page, 'Sequences set aside')).toMatch(/^>unclear_3\nACGTNNNNACGT\n$/i);
});

test('samples clustered one by one have outputs of their own', async ({ page }) => {
  await page.goto('/');
  await chooseFiles(page, [textFile('a.fasta', SMALL_FASTA), textFile('b.fasta', '>new_7\nTTTTTTTTTTAAAAACCCCC\n')]);
  await page.getByRole('switch', { name: 'Sample by sample' }).click();
  await expect(page.getByRole('columnheader', { name: 'Sample' })).toBeVisible();
  await page.getByRole('grid').getByText('new').click();
  expect(await exported(page, 'Cluster list')).toBe('new_7\n');
});

test('a narrow screen stacks the panes and does not scroll sideways', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openSmallFasta(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect((await network(page).boundingBox()).width).toBe(390);
});
