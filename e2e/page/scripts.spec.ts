import { expect, test } from '@playwright/test';
import { button, chooseFiles, expectNetworkOf, figure, inspector, region, step, textFile } from './workbench.ts';

const PEAK = 'acgttgcaagcttaggcatc';
const changed = (...places) => [...PEAK].map((base, place) => (places.includes(place) ? 'a' : base)).join('');

/** `both` is one difference from `left` and from `right`. */
const READS = Object.entries({
  peak: [PEAK, 12],
  left: [changed(1), 4],
  right: [changed(5), 3],
  both: [changed(1, 5), 2],
  other: ['ggggccccaaaattttggcc', 6],
  stray: ['ttttttttccccccccgggg', 1],
  short: ['acgt', 5],
})
  .flatMap(([name, [letters, reads]]) =>
    Array.from({ length: Number(reads) }, (_, read) => `>${name}${read || ''} {"sample":"lake"}\n${letters}\n`),
  )
  .join('');

const recipeFile = (steps) => textFile('recipe.json', JSON.stringify({ swarmscope: 1, steps }));
const editor = (page) => inspector(page).getByRole('textbox', { name: 'Script', exact: true });

async function run(page, script) {
  await editor(page).fill(script);
  await editor(page).press('Control+Enter');
}

test('annotated reads go through obiuniq, obigrep and a Lua script to swarm clusters', async ({
  page,
  browser,
}, info) => {
  const foreign = [];
  page.on(
    'request',
    (request) => /^(http:\/\/127\.0\.0\.1|blob:|data:)/.test(request.url()) || foreign.push(request.url()),
  );
  const script = 'function worker(s)\n  if s:len() > 10 then return s end\nend';
  await page.goto('/');
  await chooseFiles(page, [
    textFile('reads.fasta', READS),
    recipeFile([
      { use: 'merge-identical', with: { merge: ['sample'] } },
      { use: 'select-records', with: { minCount: 2 } },
      { use: 'lua-script', with: { script } },
      { use: 'tag-errors' },
      { use: 'swarm' },
    ]),
  ]);

  await test.step('a script from elsewhere runs only once the user agrees', async () => {
    const question = page.getByRole('alertdialog');
    await expect(question.getByRole('textbox')).toHaveValue(script);
    await button(question, 'Leave its step off').click();
    await expect(figure(page, 'Clusters')).toHaveText('3');
    await step(page, 'Lua script').click();
    await inspector(page).getByRole('switch', { name: 'Run this step' }).click();
    await button(question, 'Run the script').click();
    await expect(step(page, 'Lua script')).toContainText('27');
  });

  await test.step('an error is marked on its line', async () => {
    await run(page, 'function worker(s)\n  local n = 1\n  return s:nothing()\nend');
    await expect(inspector(page).locator('[data-marked]')).toHaveAttribute('data-line', '3');
    await expect(region(page, 'Failed step')).toContainText("line 3: attempt to call a nil value (method 'nothing')");
  });

  await test.step('Cancel stops a script that can catch any error, and one inside a library function', async () => {
    for (const endless of [
      'while true do pcall(coroutine.wrap(function() while true do end end)) end',
      'function worker() return ("a"):rep(9999):find(("a-"):rep(20) .. "b") end',
    ]) {
      await run(page, endless);
      await expect(page.getByRole('status').getByText('Running the script')).toBeVisible();
      await button(page, 'Cancel').click();
      await expect(page.getByText('Cancelled. Nothing was changed.')).toBeVisible();
      await expect(editor(page)).toHaveValue(endless);
    }
  });

  await test.step("the user's own script prints into the notes, and does not ask after a reload", async () => {
    await run(
      page,
      `${script.replace('return s', 's:id("my_" .. s:id()) return s')}\nfunction finish() print("half:", 8 / 2) end`,
    );
    await expect(inspector(page).locator('samp')).toHaveText('half:\t4');
    await step(page, 'Swarm').click();
    await expect(page.getByText('Saved in this browser', { exact: true })).toBeVisible();
    await page.reload();
    await page.getByRole('tab', { name: 'Clusters' }).click();
    await expectNetworkOf(page, 'my_peak');
    await expect(figure(page, 'Clusters')).toHaveText('2');
  });

  await test.step("obiclean's graph shows the status, and a second parent", async () => {
    await step(page, 'Tag likely errors').click();
    await page.getByRole('tab', { name: 'Clusters' }).click();
    await expect(region(page, 'Network')).toContainText('1 other link in this cluster');
    await expect(region(page, 'Network').getByText(/^(Head|Internal)$/)).toHaveCount(2);
  });

  await test.step('the saved project asks on another computer', async () => {
    await button(page, 'Projects').click();
    const started = page.waitForEvent('download');
    await button(page, 'Save project file').click();
    const project = info.outputPath('lake.swarmscope');
    await (await started).saveAs(project);
    const elsewhere = await browser.newPage();
    await elsewhere.goto('/');
    await chooseFiles(elsewhere, project);
    await expect(elsewhere.getByRole('alertdialog').getByRole('textbox')).toHaveValue(/my_/);
    await button(elsewhere, 'Run the script').click();
    await expect(step(elsewhere, 'Lua script')).toContainText('27');
    await elsewhere.close();
  });
  expect(foreign).toEqual([]);
});
