import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { writeLongTable } from '../../../src/engine/formats/long-table.ts';
import type { Table } from '../../../src/engine/model/table.ts';
import { context, runSteps, textOf } from '../../../src/engine/testing/context.ts';
import { referencePath } from '../../support/programs.ts';

const vtam = (name: string) => readFileSync(referencePath('vtam', name));
const linesOf = (text: string | Buffer) => String(text).replaceAll('"', '').trim().split(/\r?\n/);
const TUTORIAL = { bothStrands: true, minLength: 170, maxLength: 185 };

const merged = {
  'fastainfo.csv': vtam('reads/expected_fastainfo.csv'),
  'mfzr_1_fw.fasta': gunzipSync(vtam('reads/expected_merged_mfzr_1.fasta.gz')),
  'mfzr_2_fw.fasta': gunzipSync(vtam('reads/expected_merged_mfzr_2.fasta.gz')),
};

function readsByPlace({ samples, replicates, sample, replicate, reads }: Table) {
  const sums: Record<string, number> = {};
  for (const [row, count] of reads.entries()) {
    const place = `${samples[sample[row]]} ${replicates[replicate[row]]}`.trim();
    sums[place] = (sums[place] ?? 0) + count;
  }
  return sums;
}

test.each([
  ['', TUTORIAL],
  ['_forward_only', { ...TUTORIAL, bothStrands: false }],
  ['_unanchored', { ...TUTORIAL, tagsAnchored: false, primersAnchored: false }],
])("each sample-replicate gets the reads of vtamR's expected_sampleinfo%s.csv", async (ending, settings) => {
  const { table } = await runSteps(merged, [{ use: 'demultiplex', with: settings }]);
  const rows = linesOf(vtam(`reads/expected_sampleinfo${ending}.csv`)).map((line) => line.split(','));
  const expected = rows.slice(1).map((cells) => [`${cells[0]} ${cells[3]}`, Number(cells[5])]);
  expect(Object.entries(readsByPlace(table))).toEqual(expected);
});

test("the table is vtamR's, with its ids and in its order", async () => {
  const { table } = await runSteps({ ...merged, 'asv_list.csv': vtam('filters/asv_list.csv') }, [
    { use: 'demultiplex', with: TUTORIAL },
    { use: 'dereplicate', with: { knownVariants: 'asv_list.csv' } },
  ]);
  const expected = linesOf(gunzipSync(vtam('reads/expected_dereplicated.csv.gz')));
  expect(linesOf(await textOf(writeLongTable(table, context)))).toEqual(expected);
});
