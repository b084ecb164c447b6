import { clusterIdentity } from './clustering/identity.ts';
import { sumaclust } from './clustering/sumaclust.ts';
import { swarm } from './clustering/swarm.ts';
import { swarmResults } from './clustering/swarm-results.ts';
import { filterChimeras } from './filters/chimeras.ts';
import { filterFrameshifts } from './filters/frameshifts.ts';
import { intersect } from './filters/intersect.ts';
import { filterMinReplicates } from './filters/min-replicates.ts';
import { filterNegativeControls } from './filters/negative-controls.ts';
import { filterOccurrenceReads } from './filters/occurrence-reads.ts';
import { filterOddReplicates } from './filters/odd-replicates.ts';
import { filterPcrErrors } from './filters/pcr-errors.ts';
import { filterShareOfReplicate } from './filters/share-of-replicate.ts';
import { filterShareOfVariant } from './filters/share-of-variant.ts';
import { filterStopCodons } from './filters/stop-codons.ts';
import { filterVariantTotal } from './filters/variant-total.ts';
import { filterClusters } from './frogs/filter-clusters.ts';
import { demuxSteps } from './lists/demux.ts';
import { grepSteps } from './lists/grep.ts';
import { luaSteps } from './lists/lua.ts';
import { mergeSteps } from './lists/merge.ts';
import { obiSteps } from './lists/obi.ts';
import { poolDatasets } from './pooling/datasets.ts';
import { poolMarkers } from './pooling/markers.ts';
import { poolReplicates } from './pooling/replicates.ts';
import { dereplicate } from './reads/dereplicate.ts';
import { orientReads } from './reads/orient-reads.ts';
import { removeGaps, removeSpacers } from './reads/remove-letters.ts';
import type { Step } from './step.ts';

/** Every step, in the order of the step picker. */
export const allSteps: readonly Step[] = [
  ...mergeSteps,
  ...demuxSteps,
  dereplicate,
  orientReads,
  removeGaps,
  removeSpacers,
  ...obiSteps,
  ...grepSteps,
  ...luaSteps,
  swarm,
  swarmResults,
  clusterIdentity,
  sumaclust,
  filterVariantTotal,
  filterFrameshifts,
  filterStopCodons,
  filterNegativeControls,
  filterChimeras,
  filterOddReplicates,
  filterPcrErrors,
  filterShareOfReplicate,
  filterMinReplicates,
  filterShareOfVariant,
  filterOccurrenceReads,
  intersect,
  filterClusters,
  poolReplicates,
  poolDatasets,
  poolMarkers,
];

export function findStep(name: string): Step | undefined {
  return allSteps.find((step) => step.description.name === name);
}
