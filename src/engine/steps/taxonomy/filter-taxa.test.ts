import { expect, test } from 'vitest';
import { Runner } from '../../recipe/runner.ts';
import { context, runSteps } from '../../testing/context.ts';
import { NAMED_CSV, withNames } from '../../testing/named-tables.ts';

const filter = (settings, text = NAMED_CSV) => runSteps({ 't.csv': text }, [{ use: 'filter-taxa', with: settings }]);
const idsOf = ({ variant, variants }) => [...new Set(variant)].map((at) => variants.ids.get(at)).join('');

test.each([
  [{}, 'abcdef'],
  [{ taxa: 'mosses' }, 'abef'],
  [{ taxa: ['p__Mosses', 'Alpha'] }, 'bef'],
  [{ taxa: 'Moss' }, 'abcdef'],
  [{ taxa: 'Mosses', rank: 'genus' }, 'abcdef'],
  [{ taxa: 'uncultured', rank: 'Genus' }, 'adef'],
  [{ taxa: 'Ferns; uncultured;' }, 'acdef'],
  [{ taxa: 'Mosses;?' }, 'abcef'],
  [{ unassigned: true }, 'abcde'],
  [{ unassigned: true, rank: 'genus' }, 'abc'],
  [{ action: 'keep', taxa: 'Ferns' }, 'abe'],
  [{ action: 'keep', taxa: 'Mosses', unassigned: true }, 'cdf'],
])('%j leaves %s', async (settings, ids) => {
  expect(idsOf((await filter(settings)).table)).toBe(ids);
});

test('each removal has its reason, and a taxon that nothing is in gets a warning', async () => {
  const reasons = ({ removed }) => [...new Set(Array.from(removed.rows, removed.reasonFor))];
  const [{ output }] = (await filter({ taxa: ['Mosses', 'Fungi'], unassigned: true })).results;
  expect(reasons(output)).toEqual(['its phylum is Mosses', 'it has no name']);
  expect(output.notes).toEqual([{ level: 'warning', text: expect.stringContaining('No variant is in "Fungi".') }]);
  const [kept] = (await filter({ action: 'keep', taxa: 'Ferns' })).results;
  expect(reasons(kept.output)[1]).toBe('it is named Mosses, and is in none of the taxa to keep');
});

test('it uses the latest names, or those that are asked for', async () => {
  const table = withNames((await filter({})).table, 'a guess', { c: 'Ferns' });
  const steps = [undefined, 'FILE'].map((names) => ({
    use: 'filter-taxa',
    from: ['input'],
    with: { taxa: 'Ferns', names },
  }));
  const results = await new Runner(table).run({ swarmscope: 1, steps }, context);
  expect(results.map(({ output }) => idsOf(output.data))).toEqual(['abdef', 'cdf']);
});

test('what cannot be done is said', async () => {
  await expect(filter({ taxa: 'x' }, 'asv_id,lake\na,1\n')).rejects.toThrow('Put a step that assigns names first.');
  await expect(filter({ rank: 'tribe' })).rejects.toThrow('Their ranks are kingdom, phylum and genus.');
  await expect(filter({ names: 'LTG' })).rejects.toThrow('There are "taxonomy of the file"');
});
