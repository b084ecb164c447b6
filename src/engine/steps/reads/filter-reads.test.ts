import { expect, test } from 'vitest';
import { rowsOf, runSteps } from '../../testing/context.ts';
import { fastqOf, pairFiles, readAll, runOnReads, stepRecords } from '../../testing/read-steps.ts';
import { filterReads } from './filter-reads.ts';

// Qualities 40, 40, 20, 10, 40, 40, so the expected errors are 0.1104.
const read = { header: 'a', letters: 'ACGNTA', qualities: 'II5+II' };

test.each([
  [{ maxExpectedErrors: 0.111, maxErrorRate: 0.019, maxNs: 1, minLength: 6, maxLength: 6 }, 'ACGNTA II5+II'],
  [{ maxExpectedErrors: 0.11 }, 'too many expected errors'],
  [{ maxErrorRate: 0.018 }, 'too many expected errors per base'],
  [{ maxNs: 0 }, 'too many Ns'],
  [{ maxLength: 5 }, 'too long'],
  [{ truncateQuality: 10, maxNs: 0 }, 'ACG II5'],
  [{ truncateErrors: 0.01 }, 'AC II'],
  [{ stripLeft: 1, stripRight: 1, truncateLength: 3 }, 'CGN I5+'],
  [{ stripLeft: 4, stripRight: 4 }, 'too short'],
  [{ truncateLength: 7 }, 'too short'],
  [{ truncateLength: 7, keepShorter: true }, 'ACGNTA II5+II'],
  [{ minReads: 2 }, 'count too low'],
])('%j gives "%s"', async (settings, expected) => {
  const { reads, lost } = await runOnReads(filterReads, { 'a.fq': fastqOf([read]) }, settings);
  expect([...reads.map(({ letters, qualities }) => `${letters} ${qualities}`), ...Object.keys(lost)]).toEqual([
    expected,
  ]);
});

test('a pair goes if its second mate fails, also when only first mates are asked for', async () => {
  const good = { header: 'a', letters: 'ACGT', qualities: 'IIII' };
  const other = { ...good, header: 'b' };
  const records = await stepRecords(
    filterReads,
    pairFiles([
      [good, read],
      [other, other],
    ]),
    { maxNs: 0 },
  );
  expect(await readAll(records)).toMatchObject({ reads: [other], mates: [other], lost: { 'too many Ns': 1 } });
  expect(await readAll(records, false)).toMatchObject({ reads: [other], mates: [] });
});

test('FASTA is filtered by length, and refused for a limit on quality', async () => {
  const files = { 's.fa': '>a;size=3\nACGT\n>b;size=2\nAC\n' };
  const { table } = await runSteps(files, [{ use: 'filter-reads', with: { stripLeft: 1, minLength: 2 } }]);
  expect(rowsOf(table)).toEqual(['a s 3 CGT']);
  await expect(runOnReads(filterReads, files, { maxExpectedErrors: 1 })).rejects.toThrow(
    's.fa: These reads have no quality',
  );
});
