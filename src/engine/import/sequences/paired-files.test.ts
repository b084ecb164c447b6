import { expect, test } from 'vitest';
import { fastq, mended, read } from '../../testing/imports.ts';

const pairOf = (run: string) => [fastq(`${run}a=AA`, `${run}b=AA`), fastq(`${run}a=CC`, `${run}b=CC`)];
const [R1, R2] = pairOf('');

test('files pair by stem, not by their order', async () => {
  const [one, two] = [pairOf('x'), pairOf('y')];
  const { rows, told } = await read({ 'm2_1.2.fq': two[1], 'm2.1.fq': one[0], 'm2_1.1.fq': two[0], 'm2.2.fq': one[1] });
  expect(rows).toEqual(['xa m2 2 AA', 'xa m2_1 2 AA']);
  expect(told).toMatch(/2 pairs of files.*Only the first mates/);
  expect(told).not.toContain('unequal');
});

test('the mark nearest the end tells the mates, even if all files have the same read ids', async () => {
  const { rows } = await read({ 'm_1.2.fq': R2, 'm_2.2.fq': R2, 'm_1.1.fq': R1, 'm_2.1.fq': R1 });
  expect(rows).toEqual(['a m_1 2 AA', 'a m_2 2 AA']);
});

test.each([
  [
    'p_S1_L001_R1_001.fastq',
    'p_S1_L001_R2_001.fastq',
    'p_S1_L001',
    ['a 1:N:0:7', 'b 1:N:0:7', 'a 2:N:0:7', 'b 2:N:0:7'],
  ],
  ['SRR7_1.fastq', 'SRR7_2.fastq', 'SRR7', ['SRR7.1.1', 'SRR7.2.1', 'SRR7.1.2', 'SRR7.2.2']],
  ['p_fw.fq', 'p_rv.fq', 'p', ['a/1', 'b/1', 'a/2', 'b/2']],
  ['left.fq', 'right.fq', 'left', ['a/1', 'b/1', 'a/2', 'b/2']],
  ['R1.fq', 'R2.fq', 'sample', ['a', 'b', 'a', 'b']],
])('%s and %s are sample %s', async (first, second, sample, [a, b, c, d]) => {
  const { table, told } = await read({ [second]: fastq(`${c}=CC`, `${d}=CC`), [first]: fastq(`${a}=AA`, `${b}=AA`) });
  expect([table.samples, [...table.reads], table.variants.sequences.get(0)]).toEqual([[sample], [2], 'AA']);
  expect(told).not.toContain('unequal');
});

test('mends take the second mates, or each file as a sample', async () => {
  const files = { 'p_R1.fq': R1, 'p_R2.fq': R2 };
  const first = await read(files);
  expect((await mended(files, first, /second mates/)).rows).toEqual(['a p 2 CC']);
  expect((await mended(files, first, /sample of its own/)).rows).toEqual(['a p_R1 2 AA', 'a.2 p_R2 2 CC']);
});

test.each([
  [fastq('a=CC'), 'it has 2 reads, and p_R2.fq has 1'],
  ['', 'it has 2 reads, and p_R2.fq has 0'],
  [fastq('b=CC', 'a=CC'), 'other read ids, or another order'],
])('unequal mates are reported (%#)', async (second, warning) => {
  const { rows, told } = await read({ 'p_R1.fq': R1, 'p_R2.fq': second });
  expect(rows).toEqual(['a p 2 AA']);
  expect(told).toContain(warning);
});

test('files that are only named like mates stay samples, with a warning and a mend', async () => {
  const files = { 'p_R1.fq': R1, 'p_R2.fq': pairOf('z')[1] };
  const first = await read(files);
  expect(first.table.samples).toEqual(['p_R1', 'p_R2']);
  expect((await mended(files, first, /as pairs/)).rows).toEqual(['a p 2 AA']);
});

test.each([
  [{ 'p_1.fq': R1, 'p_2.fq': pairOf('z')[1] }],
  [{ 'p_1.fq': R1, 'p_2.fq': R1, 'p_3.fq': R1 }],
  [{ 'p_1.fa': '>otu1\nAA\n', 'p_2.fa': '>otu1\nCC\n' }],
  [{ 'p_R1.fa': '>a_5\nAA\n', 'p_R2.fa': '>a_5\nAA\n' }],
])('numbered samples and replicates are not pairs (%#)', async (files) => {
  expect((await read(files)).table.samples).toHaveLength(Object.keys(files).length);
});

test('an empty pair is one empty sample', async () => {
  expect((await read({ 'blank_1.fq': '', 'blank_2.fq': '' })).table.samples).toEqual(['blank']);
});

test('of interleaved mates, the first are read', async () => {
  const files = { 'p.fq': fastq('a/1=AA', 'a/2=CC', 'b/1=AA', 'b/2=CC') };
  const first = await read(files);
  expect(first.rows).toEqual(['a/1 p 2 AA']);
  expect(first.told).toContain('2 second mates set aside');
  expect((await mended(files, first, /both mates/)).rows).toEqual(['a/1 p 2 AA', 'a/2 p 2 CC']);
});

test('first and second mates that were joined end to end are reported', async () => {
  const reads = (mate: number) => Array.from({ length: 1500 }, (_, i) => `r${i} ${mate}:N:0:7=AC`);
  expect((await read({ 'p.fq': fastq(...reads(1), ...reads(2)) })).told).toMatch(/1,500 first mates and 1,500 second/);
});

test("Illumina's index reads are no sample", async () => {
  const { table, told } = await read({ 'p_I1_001.fq': R2, 'p_R1_001.fq': R1, 'p_R2_001.fq': R2 });
  expect(table.samples).toEqual(['p']);
  expect(told).toContain('p_I1_001.fq');
});
