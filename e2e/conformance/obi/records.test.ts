import { expect, test } from 'vitest';
import { runObi } from '../../../src/cli/testing/obi.ts';
import { runOurs } from '../harness.ts';
import { checkRows, inAnyOrder, referenceText, runLine } from './rows.ts';

const W = 'wolf_assembled';

checkRows('obitests', [
  ['obiuniq touniq.fasta', 'touniq_u.fasta', 'order-free'],
  ['obiuniq -c a touniq.fasta', 'touniq_u_a.fasta', 'order-free'],
  ['obiuniq -c a -c b touniq.fasta', 'touniq_u_a_b.fasta', 'order-free'],
  ['obisummary some_uniq_seq.fasta', 'some_uniq_seq.json'],
  ['obisummary --yaml some_uniq_seq.fasta', 'some_uniq_seq.yaml'],
  ['obiconvert -Z gbpln1088.4Mb.fasta.gz', 'gbpln1088.4Mb.fasta.gz'],
  ['obiconvert --fastq-output gbpln1088.4Mb.fasta.gz | obiconvert --fasta-output', 'gbpln1088.4Mb.fasta.gz'],
  ['obiconvert out_ecotag.fasta', 'out_ecotag.fasta'],
]);
checkRows('wolf', [
  ['obiconvert --fasta-output wolf_F.fastq.gz', 'wolf_F.fasta.gz'],
  ['obicsv -i -s wolf_F.fastq.gz', 'wolf_F.csv.gz'],
]);
checkRows('tutorial', [['obicsv --auto -i -s wolf_final.fasta', 'wolf_final_motus.csv']]);
checkRows('formats', [
  ['obiconvert sample.gb', 'sample.gb.expected.fasta'],
  ['obiconvert sample.embl', 'sample.embl.expected.fasta'],
  ['obiconvert --json-output json_example.fasta', 'json_example.json'],
  ['obiconvert --json-output json_example.fastq', 'json_example_qual.json'],
]);
checkRows('examples/obicomplement', [
  ['obicomplement sequences.fasta', 'out_default.fasta'],
  ['obicomplement reads.fastq', 'out_fastq.fastq'],
  ['obicomplement rna_sequences.fasta', 'out_rna_rc.fasta'],
  ['obicomplement --paired-with R2.fastq --out OUT/out_paired.fastq R1.fastq', 'out_paired_R1.fastq'],
  ['obicomplement --paired-with R2.fastq --out OUT/out_paired.fastq R1.fastq', 'out_paired_R2.fastq'],
]);
checkRows('examples/obiconvert', [
  ['obiconvert --fasta-output input.fastq', 'output.fasta'],
  ['obiconvert --output-json-header input.fastq', 'output_jsonheader.fastq'],
  ['obiconvert --json-output input.fasta', 'output.json'],
  ['obiconvert -O input.fasta', 'output_obi.fasta'],
  ['obiconvert --u-to-t input_rna.fasta', 'output_dna.fasta'],
]);
checkRows('examples/obicsv', [
  ['obicsv --auto sequences.fasta', 'out_auto.csv'],
  ['obicsv --ids --keep sample sequences.fasta', 'out_ids_sample.csv'],
]);
checkRows('examples/obidemerge', [
  ['obidemerge -d sample unique.fasta', 'per_sample_merged.fasta', 'order-free'],
  ['obidemerge -d sample run1_unique.fasta run2_unique.fasta', 'combined_demerged.fasta', 'order-free'],
]);
checkRows('examples/obidistribute', [
  ['obidistribute -c sample_id -p OUT/out_ex1_%s.fastq reads.fastq', 'out_ex1_sampleA.fastq'],
  ['obidistribute --batches 3 -p OUT/chunk_%s.fasta sequences.fasta', 'chunk_1.fasta'],
]);
checkRows('examples/obijoin', [
  ['obijoin -j metadata.csv --by sample input.fasta', 'out_basic.fasta'],
  ['obijoin -j well_metadata.csv --by sample=well input.fasta', 'out_crosskey.fasta'],
  ['obijoin -j references.fasta --by sample --by barcode --update-id input.fasta', 'out_multikey.fasta'],
  ['obijoin -j corrected.fastq --update-sequence --update-quality input.fastq', 'out_updated.fastq'],
  ['obijoin -j metadata.csv --by sample --csv --fasta-output -Z primary.csv', 'out_compressed.fasta.gz'],
]);
checkRows('examples/obisummary', [
  ['obisummary simple.fasta', 'out_json.json'],
  ['obisummary --map obiclean_weight --map marker merged.fasta', 'out_map.json'],
  ['obisummary wolf.taxo.ann.fasta.gz', 'out_wolf.json'],
  ['obisummary --map merged_sample wolf.taxo.ann.fasta.gz', 'out_wolf_map.json'],
]);
checkRows('examples/obiuniq', [
  ['obiuniq reads.fastq', 'out_basic.fasta', 'order-free'],
  ['obiuniq -c sample reads.fastq', 'out_per_sample.fasta', 'order-free'],
  ['obiuniq -c sample --no-singleton reads.fastq', 'out_no_singleton.fasta', 'order-free'],
  ['obiuniq -m sample reads.fastq', 'out_merge.fasta', 'order-free'],
  ['obiuniq -m sample reads_missing.fastq', 'out_missing.fasta', 'order-free'],
]);

test.sequential.each([
  ['obicount obitests/AY189646.fasta', 4, 101, 401],
  ...['F.fastq', 'R.fastq', 'F.fasta', 'F.csv'].map(
    (name) => [`obicount wolf/wolf_${name}.gz`, 45276, 45276, 4889808] as const,
  ),
  [`obicount tutorial/${W}_assigned_uniq.fasta.gz`, 1959, 38936, 193921],
  [`obidemerge tutorial/${W}_assigned_simple.fasta.gz | obicount`, 2132, 38936, 211214],
  [`obicount tutorial/${W}_assigned_simple_clean.fasta.gz`, 715, 33762, 70775],
  [`obicount tutorial/${W}_no_singleton.fasta`, 111, 33158, 10674],
  ['obicount tutorial/db_v05_r117.fasta.gz', 11200, 25652, 1077615],
] as const)('%s', async (line, variants, reads, symbols) => {
  expect(await runLine('.', line)).toBe(`entities,n\nvariants,${variants}\nreads,${reads}\nsymbols,${symbols}\n`);
});

test.sequential('the input of obiclean has the figures of the older tutorial', async () => {
  const counts = (await runLine('examples/obiclean', 'obicsv --count wolf_uniq.fasta.gz'))
    .trim()
    .split('\n')
    .slice(1)
    .map(Number);
  expect([counts.length, counts.reduce((a, b) => a + b), counts.filter((count) => count === 1).length]).toEqual([
    4313, 42452, 3511,
  ]);
});

test.sequential('obiuniq gives the same in memory and in chunks', async () => {
  const [one, other] = ['--in-memory', '--chunk-count 4'].map((flag) => `obiuniq -m a -m b ${flag} touniq.fasta`);
  const result = await runLine('obitests', one);
  expect(result).toContain('"merged_a":{');
  expect(await runLine('obitests', other)).toBe(result);
});

test.sequential('Solexa qualities give the same reads', async () => {
  const usual = (await runLine('wolf', 'obiconvert wolf_F.fastq.gz')).split('\n', 4000);
  expect(await runLine('wolf', 'obiconvert --solexa wolf_F.solexa.first1000.fastq.gz')).toBe(`${usual.join('\n')}\n`);
});

test.sequential('obiuniq undoes obidemerge', async () => {
  const file = `${W}_assigned_simple.fasta.gz`;
  const restored = await runLine('tutorial', `obidemerge ${file} | obiuniq -m sample`);
  expect(inAnyOrder(restored.replace(/,"sample":"[^"]*"/g, ''))).toEqual(inAnyOrder(referenceText('tutorial', file)));
});

test.sequential("the summary has the tutorial's figures", async () => {
  const { annotations, samples } = JSON.parse(await runLine('tutorial', `obisummary ${W}_no_singleton.fasta`));
  expect(annotations).toMatchObject({ scalar_attributes: 6, map_attributes: 4 });
  expect(samples.sample_stats).toEqual({
    '13a_F730603': { reads: 7318, singletons: 1, variants: 22, obiclean_bad: 0 },
    '15a_F730814': { reads: 7503, singletons: 5, variants: 18, obiclean_bad: 0 },
    '26a_F040644': { reads: 10963, singletons: 1, variants: 49, obiclean_bad: 0 },
    '29a_F260619': { reads: 7374, singletons: 7, variants: 36, obiclean_bad: 0 },
  });
});

test.sequential.each(['fasta', 'fastq'])('both styles of title give the same attributes in %s', async (format) => {
  const read = async (name: string) => {
    // The FASTQ with key=value; titles has a stray line of bases.
    const text = referenceText('formats', `two_sequences_${name}.${format}`).replace(/^[acgt]+\n(?=[acgt]+\n\+)/m, '');
    const { out } = await runObi('obiconvert --json-output input', { input: text });
    return JSON.parse(out, (key, value) => (key.endsWith('taxid') ? String(value) : value));
  };
  expect(await read('obi2')).toEqual(await read('obi4'));
});

test.sequential('shards follow the checksum of the sequence', async () => {
  const folder = 'examples/obidistribute';
  const shard = await runLine(folder, 'obidistribute --hash 4 -p OUT/shard_%s.fastq reads.fastq', 'shard_0.fastq');
  expect(shard.replace(/ $/gm, '')).toBe(referenceText(folder, 'shard_0.fastq'));
});

test.sequential('the built program reads standard input, and fails without a trace or a file', async () => {
  const stdin = referenceText('examples/obiconvert/input.fastq');
  const done = await runOurs('obiconvert', { args: ['--fasta-output'], stdin });
  expect(done.stdout.toString()).toBe(referenceText('examples/obiconvert/output.fasta'));
  const failed = await runOurs('obiconvert', { args: ['-o', 'out'], stdin: `${stdin}@cut\nACGT\n` });
  expect([failed.status, failed.written]).toEqual([1, {}]);
  expect(failed.stderr.toString()).toMatch(/^Error: stdin, line \d+: .*\n$/);
});
