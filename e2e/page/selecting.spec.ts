import { expect, test } from '@playwright/test';
import { DUMP } from '../../src/engine/testing/taxonomies.ts';
import { button, chooseFiles, exported, inspector, region, step, textFile } from './workbench.ts';

const template = (insert) => `ttGGGCAATCC${insert}GATAGGTGCtt`;
const REFERENCE = `>man {"count":50,"taxid":"9606"}\n${template('acgtacgtaa')}
>dog {"count":30,"taxid":"9615"}\n${template('ccgtacggac')}
>wolf {"count":4,"taxid":"9612"}\n${template('ccgtacggat')}
>scrap {"count":7,"taxid":"9612"}\nacgtacgtacgtacgtacgt\n`;
const PCR = { use: 'in-silico-pcr', with: { forward: 'GGGCAATCC', reverse: 'GCACCTATC', maxLength: 50 } };

test('a reference is cut to its amplicons, and selected by an expression and by taxon', async ({ page }) => {
  await page.goto('/');
  await chooseFiles(page, [
    textFile('reference.fasta', REFERENCE),
    ...Object.entries(DUMP).map(([name, text]) => textFile(name, text)),
    textFile('recipe.json', JSON.stringify({ swarmscope: 1, steps: [PCR] })),
  ]);
  await expect(region(page, 'Files')).toContainText('Part of an NCBI taxonomy');
  await expect(step(page, 'In-silico PCR')).toContainText('84');
  await step(page, 'In-silico PCR').click();

  await button(page, 'Add step').click();
  await page.getByLabel('Search steps').fill('obigrep');
  await page.getByRole('dialog').getByText('Select records', { exact: true }).click();
  const enter = async (label, text) => {
    await inspector(page).getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Control+Enter');
  };
  await enter('Expressions', 'annotations.count => 5');
  await expect(inspector(page)).toContainText('position 19');
  await enter('Expressions', 'annotations.count >= 5 && sequence.Id() =~ "^[a-z]+_sub"');
  await expect(step(page, 'Select records')).toContainText('80');

  await inspector(page).getByText('Advanced').click();
  await inspector(page).getByLabel('Taxonomy', { exact: true }).selectOption('nodes.dmp');
  await enter('Within the taxa', '9611');
  await expect(step(page, 'Select records')).toContainText('30');
  const tree = await exported(page, 'Tree of the taxa');
  expect(tree.match(/\d+(?=@)/g)).toEqual(['9615', '9612', '9611', '40674', '2759', '1']);
});
