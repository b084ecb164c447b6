// Times the steps that search a databank beside blastn with the same options, as whole processes on two threads.
// Ours reads the FASTA file, indexes it, searches, gives names and writes all its results.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { inScratchFolder, type Peer, referencePath, swarmscope, versionOf } from '../support/programs.ts';
import { simulatedDatabank, simulatedQueries } from '../support/simulate-databank.ts';
import { type Measurement, measure, medianRun } from './measure.ts';

const THREADS = '2';
const BLASTN: Peer = { program: 'blastn', debianPackage: 'ncbi-blast+', versionArgs: ['-version'] };

/** As vtamR and FROGS call blastn. */
const OPTIONS = {
  'assign-ltg': [
    '-evalue',
    '1e-20',
    '-dust',
    'yes',
    '-perc_identity',
    '80',
    '-qcov_hsp_perc',
    '70',
    '-outfmt',
    '6 qseqid pident qcovhsp staxids',
  ],
  'assign-best-hit': ['-word_size', '38', '-outfmt', '6 std qlen'],
} as const;

interface Workload {
  readonly title: string;
  readonly steps: readonly (keyof typeof OPTIONS)[];
  readonly queries: string;
  readonly reference: string;
  readonly taxonomy?: string;
  readonly runs: number;
}

function vtamWorkload(folder: string): Workload {
  const at = (name: string): string => referencePath('vtam/taxonomy', name);
  const [queries, reference] = [join(folder, 'queries.fasta'), join(folder, 'reference.fasta')];
  writeFileSync(
    queries,
    readFileSync(at('query.csv'), 'utf8')
      .replace(/^.*\n/, '')
      .replace(/^(\d+),"(\w+)"/gm, '>$1\n$2'),
  );
  writeFileSync(reference, gunzipSync(readFileSync(at('reference.fasta.gz'))));
  return {
    title: '300 in 5,532 COI',
    steps: ['assign-ltg'],
    queries,
    reference,
    taxonomy: at('taxonomy_reduced.tsv'),
    runs: 3,
  };
}

function frogsWorkload(): Workload {
  const [reference, taxonomy] = ['sequences.fasta', 'taxonomies.tsv'].map((name) =>
    referencePath('frogs/databanks/type16s', name),
  );
  const queries = referencePath('frogs/inputs/mock10.fasta');
  return { title: '413 in 130 16S', steps: ['assign-best-hit'], queries, reference, taxonomy, runs: 3 };
}

async function simulatedWorkload(references: number, queryCount: number): Promise<Workload> {
  const [reference, queries] = [await simulatedDatabank(references), await simulatedQueries(references, queryCount)];
  const title = `${queryCount} in ${references.toLocaleString('en')} simulated`;
  return { title, steps: ['assign-ltg', 'assign-best-hit'], queries, reference, runs: 1 };
}

async function compare({ title, steps, queries, reference, taxonomy, runs }: Workload, folder: string): Promise<void> {
  const [database, recipe] = [join(folder, 'database'), join(folder, 'recipe.json')];
  const making = await measure(['makeblastdb', '-dbtype', 'nucl', '-in', reference, '-out', database]);
  for (const use of steps) {
    const settings = { reference: basename(reference), taxonomy: taxonomy && basename(taxonomy) };
    writeFileSync(recipe, JSON.stringify({ swarmscope: 1, steps: [{ use, with: settings }] }));
    const files = [queries, reference, ...(taxonomy ? [taxonomy] : [])];
    const blastn = ['blastn', '-task', 'megablast', '-db', database, '-query', queries, '-max_target_seqs', '500'];
    const [ourRuns, theirRuns]: Measurement[][] = [[], []];
    for (let run = 0; run < runs; run++) {
      ourRuns.push(await measure(swarmscope('run', recipe, ...files, '--out', 'out', '--threads', THREADS)));
      theirRuns.push(await measure([...blastn, ...OPTIONS[use], '-num_threads', THREADS, '-out', 'hits']));
    }
    const [ours, theirs] = [medianRun(ourRuns), medianRun(theirRuns)];
    const figures = ({ seconds, megabytes }: Measurement): string =>
      `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
    const ratio = (seconds: number): string => `${(seconds / ours.seconds).toFixed(1)}×`;
    const cells = [
      use,
      title,
      figures(ours),
      figures(theirs),
      ratio(theirs.seconds),
      ratio(theirs.seconds + making.seconds),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}

function referenceWorkloads(folder: string): Workload[] {
  try {
    return [vtamWorkload(folder), frogsWorkload()];
  } catch (error) {
    console.log(`Only simulated data: ${(error as Error).message}`);
    return [];
  }
}

versionOf(BLASTN);
await inScratchFolder(async (folder) => {
  const workloads = [
    ...referenceWorkloads(folder),
    await simulatedWorkload(20_000, 200),
    await simulatedWorkload(200_000, 50),
  ];
  console.log(
    '| Step | Queries in references | Ours | blastn | Ratio | With makeblastdb |\n| --- | --- | --- | --- | --- | --- |',
  );
  for (const workload of workloads) await compare(workload, folder);
});
