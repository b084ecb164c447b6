import { createWriteStream, existsSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { gunzipSync } from 'node:zlib';
import { cachedFile, digest } from './cache.ts';
import { type Simulation, simulateAmplicons } from './simulate.ts';

const BIOMARKS = '/usr/share/doc/vsearch-examples/BioMarKs50k.fsa.gz';

/** 50,000 real 18S amplicons. */
function realAmplicons(): Promise<string> {
  return cachedFile('inputs/real-50k.fa', async (draft) => {
    const path = process.env.SWARMSCOPE_BIOMARKS || BIOMARKS;
    if (!existsSync(path)) {
      throw new Error(`${path} is missing. Install Debian's vsearch-examples, or set SWARMSCOPE_BIOMARKS to the file.`);
    }
    await writeFile(draft, gunzipSync(readFileSync(path)));
  });
}

function simulated(simulation: Simulation): () => Promise<string> {
  return () =>
    cachedFile(`inputs/simulated-${digest(JSON.stringify(simulation))}.fa`, (draft) =>
      pipeline(simulateAmplicons(simulation), createWriteStream(draft)),
    );
}

/** Unrelated runs of a million amplicons each, as the generator has to hold a whole run in memory. */
function* pooledRuns(count: number): Generator<string> {
  for (let run = 0; run < count; run++) {
    const simulation = { seed: 100 + run, uniques: 1_000_000, species: 8000, length: 380, errorChance: 0.5 };
    for (const record of simulateAmplicons(simulation)) yield record.replace('-', `-${run}-`);
  }
}

/** Each gives the path of a dereplicated FASTA file with `;size=` counts, which it makes on first use. */
export const inputs = {
  'real-50k': realAmplicons,
  'sim-100k': simulated({ seed: 1, uniques: 100_000, species: 2000, length: 380, errorChance: 0.5 }),
  'sim-1M': simulated({ seed: 2, uniques: 1_000_000, species: 8000, length: 380, errorChance: 0.5 }),
  'sim-10M': () => cachedFile('inputs/sim-10M.fa', (draft) => pipeline(pooledRuns(10), createWriteStream(draft))),
  'short-100k': simulated({ seed: 7, uniques: 100_000, species: 2000, length: 130, errorChance: 0.3 }),
  'short-1M': simulated({ seed: 3, uniques: 1_000_000, species: 8000, length: 130, errorChance: 0.3 }),
  short: simulated({ seed: 4, uniques: 3000, species: 200, length: 30, errorChance: 0.5 }),
  dense: simulated({ seed: 5, uniques: 8000, species: 6, length: 90, errorChance: 0.45 }),
  indels: simulated({ seed: 6, uniques: 2500, species: 60, length: 150, errorChance: 0.5, gapChance: 0.5 }),
} as const satisfies Record<string, () => Promise<string>>;

export type InputName = keyof typeof inputs;
