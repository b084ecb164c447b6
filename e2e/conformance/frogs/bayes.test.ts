import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runSteps } from '../../../src/engine/testing/context.ts';
import { referencePath } from '../../support/programs.ts';

const read = (...parts) => readFileSync(referencePath('frogs', ...parts), 'utf8');
const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
const everyThird = (cells, first) => cells.slice(first).filter((_, place) => place % 3 === 0);

test.each([
  ['type16s', 'mock10'],
  ['silva30', 'mock10'],
  ['unite102', 'its55'],
])('the classifier on %s gives what RDP does, but for ties', async (bank, queries) => {
  const files = {
    'queries.fasta': read('inputs', `${queries}.fasta`),
    'bank.fasta': read('databanks', bank, 'sequences.fasta'),
    'bank.tsv': read('databanks', bank, 'taxonomies.tsv'),
  };
  const { results } = await runSteps(files, [
    { use: 'assign-bayes', with: { reference: 'bank.fasta', taxonomy: 'bank.tsv' } },
  ]);
  const report = results[0].output.reports[1];
  const ours = new Map(Array.from({ length: report.rowCount }, (_, row) => [report.row(row)[0], report.row(row)]));
  const ties = new Map(
    linesOf(read('databanks', bank, 'rdp_ties.tsv')).map(([id, ...counts]) => [id, counts.map(Number)]),
  );
  const expected = linesOf(read('databanks', bank, 'rdp_allrank.tsv'));
  expect(ours.size).toBe(expected.length);
  for (const [id, strand, ...nodes] of expected) {
    const [, ourStrand, ...cells] = ours.get(id);
    const [tiedLeaves, tiedTrials] = ties.get(id);
    expect([ourStrand, ...cells.slice(-2)], id).toEqual([strand || '+', tiedLeaves, tiedTrials]);
    if (tiedLeaves > 1) continue;
    const names = everyThird(nodes, 3).map((name) => name.replace(/ \[id: \d+]$/, ''));
    expect(
      names.map((_, rank) => cells[2 * rank]),
      id,
    ).toEqual(names);
    for (const [rank, bootstrap] of everyThird(nodes, 5).entries()) {
      expect(Math.round(100 * Math.abs(cells[2 * rank + 1] - bootstrap)), id).toBeLessThanOrEqual(tiedTrials);
    }
  }
});
