import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referencePath } from '../../support/programs.ts';
import { outputDifferences, runOurs } from '../harness.ts';

const [first, second] = ['fw', 'rv'].map((side) => referencePath('vtam/reads', `mfzr_1_${side}.fastq.gz`));
const steps = [
  { use: 'filter-reads', with: { maxExpectedErrors: 0.5 } },
  { use: 'merge-pairs', with: { allowStagger: true } },
];

function run(threads, mates) {
  const files = {
    recipe: JSON.stringify({ swarmscope: 1, steps }),
    's_R1.fq.gz': { path: first },
    's_R2.fq.gz': mates,
  };
  return runOurs('run', { args: [...Object.keys(files), '--out', 'out', '--threads', threads], files });
}

test('helpers that unpack, filter and merge change no output', async () => {
  const [one, two] = [await run('1', { path: second }), await run('2', { path: second })];
  expect([one.status, two.status], two.stderr).toEqual([0, 0]);
  expect(one.written['out/table.csv'].length).toBeGreaterThan(100_000);
  // BIOM carries the time of writing.
  for (const { written } of [one, two])
    written['out/table.biom'] = Buffer.from(String(written['out/table.biom']).replace(/"date":"[^"]*"/, ''));
  expect(outputDifferences(one, two)).toEqual([]);
});

test('a file that is cut short while a helper unpacks it is named in the error', async () => {
  const { status, stderr } = await run('2', readFileSync(second, 'latin1').slice(0, 1_500_000));
  expect(status).toBe(1);
  expect(stderr).toContain('s_R2.fq.gz: The gzip data is cut short near byte 1,500,000.');
});
