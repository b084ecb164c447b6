// The examples of each command's manual page, on our own records. Expected texts are worked out by hand.
import { crc32 } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { runObi } from '../../testing/obi.ts';

const fasta = (...records: string[]) => records.map((record) => `>${record.replace('|', '\n')}\n`).join('');
const fastq = (...records: string[]) =>
  records.map((record) => `@${record.replace('|', '\n').replace('|', '\n+\n')}\n`).join('');

const A = 'a {"count":3,"sample":"x"}';
const B = 'b {"definition":"two words"}';
const READS = [
  'r1 {"primer":"p","sample":"x"}|aacg|ABCD',
  'r2 {"primer":"q","sample":"x"}|aacg|EFGH',
  'r3 {"primer":"p","sample":"y"}|aacg|IIII',
  'r4 |ggt|#5I',
];
const [R1, R2, R3, R4] = READS;
const MERGED = fasta('u {"count":5,"merged_sample":{"x":4,"y":1}}|acgt', 'v {"count":2}|ttt');
const DEMERGED = fasta('u {"count":4,"sample":"x"}|acgt', 'u {"count":1,"sample":"y"}|acgt', 'v {"count":2}|ttt');

const FILES = {
  'in.fasta': fasta(`${A}|AACG`, 'b two words|GRN-T'),
  'rna.fasta': fasta('r|AUUG'),
  'reads.fastq': fastq(...READS),
  'R1.fastq': fastq('p|aac|ABC'),
  'R2.fastq': fastq('p|ggt|DEF'),
  'taxa.fasta': fasta('a {"sample":"x","taxid":2}|ac', 'b {"sample":"y, z"}|gt'),
  'taxonomy.csv':
    'taxid,parent,taxonomic_rank,scientific_name\ntaxon:1,taxon:1,no rank,root\ntaxon:2,taxon:1,genus,Aus\n',
  'unique.fasta': MERGED,
  'run2.fasta': fasta('w {"merged_sample":{"z":2}}|cc'),
  'metadata.csv': 'sample,depth\nx,1.5\nz,9\n',
  'wells.csv': 'well,site\nx,north\nx,south\n',
  'references.fasta': fasta('ref {"primer":"q","sample":"x"}|tt'),
  'corrected.fastq': fastq('p|aaca|IIII'),
  'primary.csv': 'id,sequence,sample\na,ACGT,x\n',
  'old_x.fastq': fastq('old |a|I'),
};

async function run(line: string, files = {}) {
  return runObi(line, { ...FILES, ...files });
}

function examples(command: string, rows: [string, string | Record<string, string>][]) {
  test.each(rows)(`${command} %s`, async (line, expected) => {
    expect(await run(`${command} ${line}`)).toEqual(typeof expected === 'string' ? { out: expected } : expected);
  });
}

beforeAll(() => import('./command.ts'), 60_000);

describe('obicomplement', () => {
  const turned = fasta(`${A}|cgtt`, `${B}|a-nyc`);
  examples('obicomplement', [
    ['in.fasta', turned],
    ['R1.fastq --fastq-output --out o.fastq', { 'o.fastq': fastq('p |gtt|CBA') }],
    ['--u-to-t rna.fasta', fasta('r |caat')],
    [
      'R1.fastq --paired-with R2.fastq --out o.fastq',
      { 'o_R1.fastq': fastq('p |gtt|CBA'), 'o_R2.fastq': fastq('p |acc|FED') },
    ],
    ['--skip-empty --compress in.fasta --out o.fasta.gz', { 'o.fasta.gz': turned }],
    ['--output-OBI-header taxa.fasta', fasta('a sample=x; taxid=2; |gt', 'b sample=y, z; |ac')],
    ['--output-json-header in.fasta', turned],
    ['--json-output rna.fasta', '[\n  {\n    "id": "r",\n    "sequence": "caat"\n  }\n]\n'],
  ]);
});

describe('obiconvert', () => {
  examples('obiconvert', [
    ['--fastq --fasta-output R1.fastq -o o.fasta', { 'o.fasta': fasta('p |aac') }],
    [
      '--fastq --fasta-output R1.fastq --paired-with R2.fastq -o o.fasta',
      { 'o_R1.fasta': fasta('p |aac'), 'o_R2.fasta': fasta('p |ggt') },
    ],
  ]);
  test('obiconvert --fasta --json-output', async () => {
    expect(JSON.parse((await run('obiconvert --fasta --json-output in.fasta')).out)).toEqual([
      { annotations: { count: 3, sample: 'x' }, id: 'a', sequence: 'aacg' },
      { annotations: { definition: 'two words' }, id: 'b', sequence: 'grn-t' },
    ]);
  });
});

describe('obicount', () =>
  examples('obicount', [
    ['in.fasta', 'entities,n\nvariants,2\nreads,4\nsymbols,9\n'],
    ['--variants in.fasta', 'entities,n\nvariants,2\n'],
    ['--symbols in.fasta', 'entities,n\nsymbols,9\n'],
    ['--fastq --reads reads.fastq', 'entities,n\nreads,4\n'],
  ]));

describe('obicsv', () =>
  examples('obicsv', [
    ['--ids --sequence R1.fastq', 'id,sequence\np,aac\n'],
    ['--ids --sequence --quality R1.fastq', 'id,sequence,qualities\np,aac,ABC\n'],
    [
      '--ids --sequence --taxon --taxonomy taxonomy.csv taxa.fasta',
      'id,taxid,sequence\na,taxon:2 [Aus]@genus,ac\nb,NA,gt\n',
    ],
    ['--auto --ids taxa.fasta', 'id,sample,taxid\na,x,2\nb,"y, z",NA\n'],
    ['--keep sample --keep taxid taxa.fasta', 'taxid,sample\n2,x\nNA,"y, z"\n'],
    ['--ids --sequence -Z rna.fasta -o o.csv.gz', { 'o.csv.gz': 'id,sequence\nr,auug\n' }],
  ]));

describe('obidemerge', () => {
  examples('obidemerge', [
    ['-d sample unique.fasta', DEMERGED],
    ['unique.fasta', DEMERGED],
    ['-d sample -o o.fasta.gz --compress unique.fasta', { 'o.fasta.gz': DEMERGED }],
    ['-d sample unique.fasta run2.fasta', DEMERGED + fasta('w {"count":2,"sample":"z"}|cc')],
  ]);
  test('obiuniq | obiclean | obidemerge', async () => {
    const { out: unique } = await run('obiuniq -m sample reads.fastq');
    const { out: clean } = await run('obiclean unique', { unique });
    const { out: split } = await run('obidemerge -d sample clean', { clean });
    const { out } = await run('obicsv -i --count -k sample split', { split });
    expect(out).toBe('id,count,sample\nr1,2,x\nr1,1,y\nr4,1,NA\n');
  });
});

describe('obidistribute', () => {
  examples('obidistribute', [
    [
      '--classifier sample --pattern o_%s.fastq --no-progressbar --input-json-header reads.fastq',
      { 'o_x.fastq': fastq(R1, R2), 'o_y.fastq': fastq(R3), 'o_NA.fastq': fastq(R4) },
    ],
    [
      '--classifier sample --pattern %s/o.fastq reads.fastq',
      { 'x/o.fastq': fastq(R1, R2), 'y/o.fastq': fastq(R3), 'NA/o.fastq': fastq(R4) },
    ],
    [
      '--classifier primer --directory sample --pattern %s.fastq reads.fastq',
      { 'x/p.fastq': fastq(R1), 'x/q.fastq': fastq(R2), 'y/p.fastq': fastq(R3), 'NA.fastq': fastq(R4) },
    ],
    [
      '--batches 3 --pattern o_%s.fastq reads.fastq',
      { 'o_1.fastq': fastq(R1, R4), 'o_2.fastq': fastq(R2), 'o_3.fastq': fastq(R3) },
    ],
    ['--batches 3 --pattern o_%s.fasta --fasta-output -Z R1.fastq', { 'o_1.fasta.gz': fasta('p |aac') }],
    [
      '--hash 97 --pattern o_%s.fastq reads.fastq',
      { [`o_${crc32('aacg') % 97}.fastq`]: fastq(R1, R2, R3), [`o_${crc32('ggt') % 97}.fastq`]: fastq(R4) },
    ],
    [
      '--classifier sample --pattern old_%s.fastq --append reads.fastq',
      { 'old_x.fastq': fastq('old |a|I', R1, R2), 'old_y.fastq': fastq(R3), 'old_NA.fastq': fastq(R4) },
    ],
    ['--classifier sample --na-value none --pattern o_%s.fastq R1.fastq', { 'o_none.fastq': fastq('p |aac|ABC') }],
  ]);
});

describe('obijoin', () => {
  const lone = `${B}|grn-t`;
  const at = (site: string) => `a {"count":3,"sample":"x","site":"${site}","well":"x"}|aacg`;
  examples('obijoin', [
    ['--join-with metadata.csv --by sample in.fasta', fasta('a {"count":3,"depth":1.5,"sample":"x"}|aacg', lone)],
    ['--join-with wells.csv --by sample=well in.fasta', fasta(at('north'), at('south'), lone)],
    [
      '--join-with references.fasta --by sample --by primer --update-id reads.fastq',
      fastq(R1, R2.replace('r2', 'ref'), R3, R4),
    ],
    ['--join-with corrected.fastq --update-sequence --update-quality R1.fastq', fastq('p |aaca|IIII')],
    [
      '--join-with metadata.csv --by sample --csv --fasta-output --compress --no-progressbar --out o.gz primary.csv',
      { 'o.gz': fasta('a {"depth":1.5,"sample":"x"}|acgt') },
    ],
  ]);
});

describe('obisummary', () => {
  test.each(['', '--json-output '])('obisummary %sunique.fasta', async (flag) => {
    expect(JSON.parse((await run(`obisummary ${flag}unique.fasta`)).out)).toEqual({
      annotations: {
        keys: { map: { merged_sample: 1 }, scalar: { count: 2 } },
        map_attributes: 1,
        scalar_attributes: 1,
        vector_attributes: 0,
      },
      count: { reads: 7, total_length: 7, variants: 2 },
      samples: {
        sample_count: 2,
        sample_stats: { x: { reads: 4, singletons: 0, variants: 1 }, y: { reads: 1, singletons: 1, variants: 1 } },
      },
    });
  });
  test('obisummary --yaml-output --fastq', async () => {
    const { out } = await run('obisummary --yaml-output --fastq reads.fastq');
    expect(out).toContain('\ncount:\n    reads: 4\n    total_length: 15\n    variants: 4\n');
    expect(parse(out).samples.sample_stats.x).toEqual({ reads: 2, singletons: 2, variants: 2 });
  });
  test('obigrep | obisummary --fasta', async () => {
    const { out: kept } = await runObi(['obigrep', '-p', 'annotations.count > 1', 'in.fasta'], FILES);
    const { count } = JSON.parse((await run('obisummary --fasta kept', { kept })).out);
    expect(count).toEqual({ reads: 3, total_length: 4, variants: 1 });
  });
});

describe('obiuniq', () => {
  const unique = fasta('r1 {"count":3}|aacg', 'r4 {"count":1}|ggt');
  examples('obiuniq', [
    ['reads.fastq', unique],
    ['-c sample --no-singleton reads.fastq', fasta('r1 {"count":2,"sample":"x"}|aacg')],
    [
      '-c sample --merge sample --na-value UNKNOWN reads.fastq',
      fasta(
        'r1 {"count":2,"merged_sample":{"x":2},"sample":"x"}|aacg',
        'r3 {"count":1,"merged_sample":{"y":1},"primer":"p","sample":"y"}|aacg',
        'r4 {"count":1,"merged_sample":{"UNKNOWN":1}}|ggt',
      ),
    ],
    ['--in-memory --chunk-count 200 --compress -o o.gz reads.fastq', { 'o.gz': unique }],
    [
      '--no-order -c sample -c primer reads.fastq in.fasta',
      fasta(
        'r1 {"count":1,"primer":"p","sample":"x"}|aacg',
        'r2 {"count":1,"primer":"q","sample":"x"}|aacg',
        'r3 {"count":1,"primer":"p","sample":"y"}|aacg',
        'r4 {"count":1}|ggt',
        `${A}|aacg`,
        'b {"count":1,"definition":"two words"}|grn-t',
      ),
    ],
  ]);
});
