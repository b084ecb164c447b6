import { expect, test } from 'vitest';
import { runObi } from '../../testing/obi.ts';

const PCR = 'obipcr --forward GGGCAR --reverse CCATTG -L 10';
const FILES = {
  'in.fasta': '>plus\nttGGGCAAaccCAATGGtt\n>minus\ntCCATTGggtTTGCCGt\n>round\ncCAATGGttttGGGCAGac\n',
};

test.each([
  ['', ['plus_sub[9..11] acc']],
  [' -e 1', ['plus_sub[9..11] acc', 'minus_sub[8..10] acc']],
  [' -e 1 --forward G#GGCAR', ['plus_sub[9..11] acc']],
  [' -c --fragmented', ['plus_sub[9..11] acc', 'round_sub[18..1] acc']],
  [' -l 4', []],
  [' -D 3', ['plus_sub[1..19] ttgggcaaacccaatggtt']],
  [' -D 3 --only-complete-flanking', []],
])('obipcr%s gives %j', async (options, expected) => {
  const { out } = await runObi(`${PCR}${options} in.fasta`, FILES);
  expect(Array.from(out.matchAll(/^>(\S+).*\n(.*)/gm), ([, id, letters]) => `${id} ${letters}`)).toEqual(expected);
});

test('an amplicon of the other strand is turned round, with its qualities and primer sites', async () => {
  const { out } = await runObi(`${PCR} -e 1 in.fq`, {
    'in.fq': '@r {"count":3}\ntCCATTGggtTTGCCGt\n+\nIIIIIII123IIIIIII\n',
  });
  expect(out).toBe(
    '@r_sub[8..10] {"count":3,"direction":"reverse","forward_error":1,"forward_match":"cggcaa","forward_primer":"GGGCAR",' +
      '"reverse_error":0,"reverse_match":"ccattg","reverse_primer":"CCATTG"}\nacc\n+\n321\n',
  );
});

test('what is required is named', async () => {
  await expect(runObi('obipcr --forward ACGT in.fasta', FILES)).rejects.toThrow(/reverse primer.*greatest length/);
});
