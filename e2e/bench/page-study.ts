// A simulated table of 1,000 samples and 200,000 variants goes through vtamR's recipe in the page, in both layouts.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { Command, Option } from 'commander';
import { vtamTutorial } from '../../src/engine/recipe/ready-recipes.ts';
import { cachedFile } from '../support/cache.ts';
import { LargeStudy } from '../support/simulate-study.ts';
import { Tab } from './tab.ts';

const SIZE = { samples: 1000, variants: 200_000 };
const LAYOUTS = ['long', 'wide'] as const;
type Layout = (typeof LAYOUTS)[number];

let study: LargeStudy | undefined;

function studyFile(name: string, lines: (study: LargeStudy) => Iterable<string>): Promise<string> {
  return cachedFile(`inputs/study-${SIZE.samples}-${SIZE.variants}/${name}`, (draft) => {
    study ??= new LargeStudy(SIZE);
    return pipeline(lines(study), createWriteStream(draft));
  });
}

async function measure(layout: Layout): Promise<void> {
  const files = [
    await studyFile(`${layout}.csv`, (made) => made[`${layout}Table`]()),
    await studyFile('samples.csv', (made) => made.sampleSheet()),
    await studyFile('mocks.csv', (made) => made.mockComposition()),
    await studyFile('recipe.json', () => [JSON.stringify(vtamTutorial.recipe)]),
  ];
  await using tab = await Tab.open();
  await tab.report(`Drop the ${layout} table, run the recipe`, () => tab.drop(files));
  if ((await tab.page.locator('[data-status="failed"]').count()) > 0) throw new Error('A step has failed.');
  for (const view of ['History', 'Controls', 'Samples', 'Table']) await tab.report(view, () => tab.press(view, 'tab'));
  await tab.report('Table of the input', () => tab.chooseStep('Input'));
  await tab.report('Scroll down', () => tab.scroll(0, 90));
  await tab.report('Scroll across', () => tab.scroll(90, 0));
  await tab.report('Scroll to the end', () => tab.scrollToEnd());
  await tab.report('Sort by id', () => tab.press('Id'));
  await tab.report('Inspect a variant', () => tab.rows.first().locator('td').first().click());
  await tab.report(`Export the ${layout} table`, () =>
    tab.export(layout === 'long' ? 'Long table' : 'Table by sample'),
  );
}

await new Command('npx tsx e2e/bench/page-study.ts')
  .description("Times vtamR's recipe on a large simulated table, and browsing it, in the built page.")
  .addOption(new Option('--layout <name>', 'only this one').choices(LAYOUTS))
  .action(async ({ layout }: { readonly layout?: Layout }) => {
    for (const each of layout ? [layout] : LAYOUTS) await measure(each);
  })
  .parseAsync();
