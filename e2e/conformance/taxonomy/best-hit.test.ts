import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { runSteps } from '../../../src/engine/testing/context.ts';
import { referenceFiles, referenceText } from './reference-files.ts';

const closeOnes = (hits) =>
  hits.filter((hit) => hit.perc_identity >= 97).sort((a, b) => a.subject.localeCompare(b.subject));

test.each([
  ['type16s', 'mock10', 103],
  ['unite102', 'its55', 55],
  ['silva30', 'mock10', 0],
])('%s names the clusters of %s as FROGS does', async (bank, input, closeCount) => {
  const at = (name: string) => `frogs/databanks/${bank}/${name}`;
  const files = referenceFiles(
    `frogs/inputs/${input}.biom`,
    `frogs/inputs/${input}.fasta`,
    at('sequences.fasta'),
    at('taxonomies.tsv'),
  );
  const step = { use: 'assign-best-hit', with: { reference: 'sequences.fasta', taxonomy: 'taxonomies.tsv' } };
  const { results, table } = await runSteps(files, [step]);
  const { ids } = table.variants;
  const ours = new Map(
    Array.from({ length: ids.count }, (_, variant) => [ids.get(variant), results[0].output.naming.metadata(variant)]),
  );
  const { rows } = JSON.parse(referenceText(at('affiliation.biom')));
  const idsOf = (chosen) => chosen.map(({ id }) => id);
  const hasOtherLineage = ({ id, metadata }) =>
    !isDeepStrictEqual(ours.get(id).blast_taxonomy, metadata.blast_taxonomy);
  const hasOtherHits = ({ id, metadata }) =>
    !isDeepStrictEqual(closeOnes(ours.get(id).blast_affiliations), closeOnes(metadata.blast_affiliations));
  const close = rows.filter(({ metadata }) => closeOnes(metadata.blast_affiliations).length > 0);
  expect(close).toHaveLength(closeCount);
  expect(idsOf(close.filter(hasOtherLineage))).toEqual([]);
  expect(idsOf(rows.filter(hasOtherHits))).toEqual([]);
  // Distant hits depend on how ties between alignments are broken.
  expect(rows.filter(hasOtherLineage).length).toBeLessThanOrEqual(1);
});
