import { expect, test } from 'vitest';
import { runObi } from '../../testing/obi.ts';

const FLANK = 'gatcctagcattgcagctaacgtcgagttcc';
const FILES = {
  'in.fasta': Object.entries({
    di: FLANK + 'ag'.repeat(16) + FLANK.slice(2),
    mono: FLANK + 'a'.repeat(25) + FLANK,
    turned: `aac${'gt'.repeat(10)}c`,
    tetra: FLANK + 'agat'.repeat(7) + FLANK,
    hidden: `aaaaac${'ag'.repeat(16)}`,
    none: FLANK,
  })
    .map(([id, letters]) => `>${id}\n${letters}\n`)
    .join(''),
};

test.each([
  ['', 'di mono turned_cmp tetra'],
  [' -m 2 -M 3', 'di turned_cmp hidden'],
  [' -f 30', 'mono tetra'],
  [' --not-reoriented', 'di mono turned tetra'],
  [' --min-unit-count 8 -l 30', 'di hidden'],
])('obimicrosat%s keeps %s', async (options, ids) => {
  const { out } = await runObi(`obimicrosat${options} in.fasta`, FILES);
  expect(out.match(/(?<=^>)\S+/gm)?.join(' ')).toBe(ids);
});

test('a sequence that is turned round is described as it then stands', async () => {
  const { out } = await runObi('obimicrosat in.fasta', FILES);
  expect(JSON.parse(/turned_cmp (.*)/.exec(out)?.[1] ?? '')).toEqual({
    microsat: 'ac'.repeat(10),
    microsat_from: 2,
    microsat_to: 21,
    microsat_left: 'g',
    microsat_right: 'gtt',
    microsat_unit: 'ac',
    microsat_unit_count: 10,
    microsat_unit_length: 2,
    microsat_unit_normalized: 'ac',
    microsat_unit_orientation: 'reverse',
    seq_length: 24,
  });
});
