import { describe, expect, test } from 'vitest';
import { rowsOf, runSteps } from '../../../engine/testing/context.ts';
import { runObi } from '../../testing/obi.ts';

const TRUE = 'acgttgcaagcttaggcatcctga';
const changed = (...places: number[]) =>
  [...TRUE].map((base, at) => (places.includes(at) ? (base === 'a' ? 'c' : 'a') : base)).join('');
const fasta = (records: Record<string, [string, object]>) =>
  Object.entries(records)
    .map(([id, [letters, attributes]]) => `>${id} ${JSON.stringify(attributes)}\n${letters}\n`)
    .join('');
const counted = (merged_sample: Record<string, number>) => ({
  count: Object.values(merged_sample).reduce((sum, reads) => sum + reads),
  merged_sample,
});

async function run(line: string, input: string) {
  const files = await runObi(`${line} in`, { in: input });
  const records = [...files.out.matchAll(/^>(\S+) (.*)\n(.*)/gm)];
  return { files, records: records.map(([, id, title, letters]) => ({ id, letters, ...JSON.parse(title) })) };
}

describe('obiclean', () => {
  const input = fasta({
    top: [TRUE, counted({ x: 100, y: 1 })],
    left: [changed(3), counted({ x: 6, y: 5 })],
    right: [changed(9), counted({ x: 2 })],
    both: [changed(3, 9), counted({ x: 1 })],
    far: [changed(15, 20), counted({ x: 1 })],
  });
  const ids = async (options: string) =>
    (await run(`obiclean ${options}`, input)).records.map(({ id }) => id).join(' ');

  test('annotates each record by sample', async () => {
    const { records } = await run('obiclean', input);
    expect(records[0]).toMatchObject({ obiclean_status: { x: 'h', y: 'i' }, obiclean_weight: { x: 109, y: 1 } });
    expect(records[3].obiclean_mutation).toEqual({ left: '(g)->(a)@10', right: '(t)->(a)@4' });
    expect(records[4]).toMatchObject({ obiclean_head: true, obiclean_singletoncount: 1, obiclean_samplecount: 1 });
  });

  test.each([
    ['-H', 'top left far'],
    ['-H -d 2', 'top left'],
    ['-H -r 0.05', 'top left both far'],
    ['--min-sample-count 2', 'top left'],
  ])('%s keeps %s', async (options, kept) => expect(await ids(options)).toBe(kept));

  test('removes a chimera of two heavier heads', async () => {
    const other = 'ggatccaattcgcgtatagccagt';
    const parts = fasta({
      a: [TRUE, { count: 9 }],
      b: [other, { count: 8 }],
      ab: [TRUE.slice(0, 12) + other.slice(12), {}],
    });
    expect((await run('obiclean --detect-chimera', parts)).records[2].chimera).toEqual({ NA: '{a}/{b}@(12)(12)' });
    expect((await run('obiclean --detect-chimera -H', parts)).records).toHaveLength(2);
  });

  test('writes graphs inside their folder, whatever the samples are called, and the ratios', async () => {
    const odd = fasta({
      'a"b': [TRUE, counted({ '../up': 5, '../UP': 1, '..': 1 })],
      c: [changed(0), counted({ '../up': 1 })],
    });
    const { files } = await run('obiclean --save-graph g --save-ratio r.csv --min-eval-rate 6', odd);
    expect(Object.keys(files).sort()).toEqual(['g/%2E%2E.gml', 'g/..%2FUP_2.gml', 'g/..%2Fup.gml', 'out', 'r.csv']);
    expect(files['g/..%2Fup.gml']).toMatch(/label "a&#34;b".*source 1\s+target 0/s);
    expect(files['r.csv'].split('\n')[1]).toBe('../up,"a""b",h,a,c,6,1,5,1,1,24,6,6,6,6');
  });

  test('a sample with a very long name still gets its graph', async () => {
    const { files } = await run('obiclean --save-graph g', fasta({ a: [TRUE, counted({ ['é/'.repeat(200)]: 1 })] }));
    expect(Object.keys(files).filter((path) => /^g\/é%2F.*\.gml$/.test(path))).toHaveLength(1);
  });

  test('gives the network view a tree for each head, and the links to second parents', async () => {
    const { results } = await runSteps({ 'in.fasta': input }, [{ use: 'tag-errors' }]);
    const { table, graph, variant, sample, start } = results[0].output.clustering ?? expect.fail();
    const idOf = (member: number) => table?.variants.ids.get(variant[member]);
    expect(Array.from(sample ?? [], (own, cluster) => `${table?.samples[own]} ${idOf(start[cluster])}`)).toEqual([
      'x top',
      'x far',
      'y left',
    ]);
    expect(Array.from(graph?.links ?? [], idOf)).toEqual(['both', 'right']);
  });
});

describe('obiconsensus', () => {
  /** The first has an error that its neighbours lack or replace; only it has five of them at one difference. */
  const reads = [changed(12), TRUE, TRUE, TRUE, TRUE, changed(12, 20), 'ggggccccaaaattttggcc'];
  const fastq = (key = 'sample') =>
    reads.map((letters, read) => `@r${read} {"${key}":"x"}\n${letters}\n+\n${'I'.repeat(letters.length)}\n`).join('');
  const summary = async (options: string, input = fastq()) =>
    (await run(`obiconsensus --fasta-output ${options}`.trim(), input)).records
      .map(({ id, count }) => `${id}:${count}`)
      .join(' ');

  test('replaces a hub by the consensus of its neighbourhood', async () => {
    const { records } = await run('obiconsensus', fastq());
    expect(records[0]).toMatchObject({
      id: 'r0_consensus',
      letters: TRUE,
      obiconsensus_weight: 6,
      obiconsensus_kmer_max_occur: 6,
    });
    const plain = { obiconsensus_consensus: false, obiconsensus_weight: 1 };
    expect(records[1]).toEqual({ id: 'r1', letters: TRUE, count: 1, sample: 'x', seq_length: 24, ...plain });
  });

  test.each([
    ['--distance 2', 'r0_consensus:1 r1_consensus:1 r2_consensus:1 r3_consensus:1 r4_consensus:1 r5_consensus:1 r6:1'],
    ['--cluster --no-singleton', 'r0_consensus:1 r6:1'],
    ['--unique', 'r0_consensus:5 r5:1 r6:1'],
    ['--unique --no-singleton', 'r0_consensus:5'],
    ['--sample library', ''],
  ])('%s', async (options, expected) => expect(await summary(options)).toBe(expected));

  test('takes the samples from another attribute', async () => {
    expect(await summary('--sample library -C', fastq('library'))).toBe('r0_consensus:1 r6:1');
  });

  test("saves each sample's graph, and each consensus's k-mers and reads", async () => {
    const { files } = await run('obiconsensus --save-graph ./graphs --kmer-size 9', fastq());
    expect(files['graphs/x.gml'].match(/edge \[/g)).toHaveLength(6 + 4 + 1);
    expect(files['graphs/r0_consensus_consensus.gml']).toContain(`label "${TRUE.slice(0, 9)}"\n    weight 6`);
    expect(files['graphs/r0_consensus_consensus.fasta'].match(/>/g)).toHaveLength(6);
  });

  test('as a step, it counts the reads of a lone sequence once', async () => {
    const files = { 'in.fasta': fasta({ lone: [TRUE, counted({ x: 2, y: 3 })] }) };
    const { table } = await runSteps(files, [{ use: 'build-consensus', with: { cluster: true, unique: true } }]);
    expect(rowsOf(table)).toEqual([`lone x 2 ${TRUE.toUpperCase()}`, `lone y 3 ${TRUE.toUpperCase()}`]);
  });
});
