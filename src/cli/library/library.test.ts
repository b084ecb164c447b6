import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixture, VERSION_1_TABLE } from '../../engine/project/testing/version-1.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { isUserError, runRecipe } from './index.ts';

const recipe = (...steps) => ({ swarmscope: 1, steps });
const POND = { name: 'pond.fasta', content: '>big_9\nACGTACGTAC\n>near_2\nACGTACGTAA\n>odd_1\nACGTNN\n' };
const options = { threads: 1 };

test('files on disk and in memory give rows, a history and notes', async () => {
  const path = scratchFolder({ 'lake.fasta': '>other_5\nACGTACGTAC\n' });
  const result = await runRecipe(recipe({ use: 'swarm', with: { pool: false } }), [path(), POND], options);
  const rows = [...result.occurrences()].map(({ sample, reads, sequence, clusterId }) => [
    sample,
    reads,
    sequence,
    clusterId,
  ]);
  expect(rows.sort()).toEqual([
    ['lake', 5, 'ACGTACGTAC', 'other'],
    ['pond', 2, 'ACGTACGTAA', 'other'],
    ['pond', 9, 'ACGTACGTAC', 'other'],
  ]);
  expect(result.history).toEqual([
    { step: 'input', variants: 3, reads: 17, samples: 2 },
    { step: 'swarm', variants: 2, reads: 16, samples: 2 },
  ]);
  expect(result.notes).toContainEqual({
    subject: 'swarm',
    level: 'warning',
    text: expect.stringContaining('Set aside'),
  });
});

test('a project runs as it was saved, and its results are written on request', async () => {
  const out = scratchFolder();
  await runRecipe(fixture('version-1.swarmscope'), [], { ...options, out: out() });
  expect(readFileSync(out('table.csv'), 'utf8')).toBe(VERSION_1_TABLE);
});

test.each([
  [recipe({ use: 'swram' }), [POND], /swarm/],
  [recipe(), ['no-such-file.fa'], /no-such-file\.fa/],
  [recipe(), [{ name: 'cut.fastq', content: '@a\nACGT\n+\nII\n' }], /cut\.fastq, line \d/],
  [recipe({ use: 'lua-script', with: { script: 'print(1)' } }), [POND], /allowScripts/],
])("a fault of the user's is told apart: %j", async (given, files, message) => {
  const error = await runRecipe(given, files, options).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(isUserError(error)).toBe(true);
});

test('a cancelled run rejects with the reason of its signal', async () => {
  const controller = new AbortController();
  const cancelling = { ...options, signal: controller.signal, onProgress: () => controller.abort('enough') };
  await expect(runRecipe(recipe({ use: 'swarm' }), [POND], cancelling)).rejects.toBe('enough');
});
