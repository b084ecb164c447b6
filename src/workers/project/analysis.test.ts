import { expect, test } from 'vitest';
import { context } from '../../engine/testing/context.ts';
import { analyse } from './analysis.ts';

const entry = (name, text) => ({ id: name, file: new File([text], name) });
const table = entry(
  't.csv',
  'asv_id,sample,read_count,asv\na,lake,9,ACGTACGTACGTACGTAA\nb,blank,5,TTTTACGTACGTACGTCC\n',
);
const sheet = entry('s.csv', 'sample,sample_type\nlake,real\nblank,negative\n');
const recipe = {
  swarmscope: 1,
  steps: [{ use: 'filter-variant-total', with: { above: 1 } }, { use: 'filter-negative-controls' }],
};

test('a sheet that is added leaves the data unread, and only the steps that use it are computed', async () => {
  const before = await analyse({ files: [table], recipe }, context);
  expect(before.results.map(({ status }) => status)).toEqual(['done', 'failed']);
  const emptied = { ...table, file: new File([], 't.csv') };
  const after = await analyse({ files: [emptied, sheet], recipe }, context, before);
  expect(after.results[0].output).toBe(before.results[0].output);
  expect(after.results[1].summary.reads).toBe(9);
});

test('edits lie over the sheet, and equal edits compute nothing again', async () => {
  const request = () => ({
    files: [table, sheet],
    recipe,
    edits: { samples: [{ sample: 'lake', change: { type: 'mock' } }] },
  });
  const first = await analyse(request(), context);
  expect(first.side.sampleSheet.samples.map(({ type }) => type)).toEqual(['mock', 'negative']);
  expect((await analyse(request(), context, first)).results[1].output).toBe(first.results[1].output);
});

test('a sheet that names the sample of a sequence file has that file read anew', async () => {
  const reads = entry('x.fasta', '>a_3\nACGT\n');
  const before = await analyse({ files: [reads] }, context);
  const naming = entry('s.csv', 'sample,sample_type,fasta\nlake,real,x.fasta\n');
  const after = await analyse({ files: [reads, naming] }, context, before);
  expect([before, after].map(({ trail }) => trail[0].table.samples)).toEqual([['x'], ['lake']]);
});
