import { CircleOff, Mountain } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ClusterMeasure, ClusterRow } from '../../workers/queries/clusters.ts';
import { countOf, formatCount } from '../../workers/shared.ts';
import { IdText } from '../components/IdText.tsx';
import type { Column } from '../components/virtual-table/column.ts';
import { taxonColumn } from '../taxonomy/taxon-column.tsx';
import type { Scope } from './scope.ts';

type Measure = Column<ClusterRow> & { readonly id: ClusterMeasure };

function measure(id: ClusterMeasure, title: string, width: number, help: string): Measure {
  return { id, title, width, help, cell: (row) => formatCount(row[id]) };
}

export function describePeak({ secondPeak, seedReads }: ClusterRow): string {
  if (!secondPeak) return '';
  const share = Math.round((100 * secondPeak.reads) / seedReads);
  return `Second peak: ${secondPeak.id} has ${countOf(secondPeak.reads, 'read')}, ${share} % of the seed's`;
}

/** A cluster's name, with a flag for a second peak, and struck out if a later step removed it. */
export function SeedName({ row }: { readonly row: ClusterRow }): ReactElement {
  const { seedId, fate, secondPeak } = row;
  return (
    <span
      className="seed-name"
      data-removed={fate?.isRemoved}
      title={[seedId, describePeak(row), fate?.text].filter(Boolean).join('\n')}
    >
      <IdText id={seedId} />
      {secondPeak && <Mountain className="peak-flag" role="img" aria-label="Has a second peak" />}
      {fate?.isRemoved && <CircleOff role="img" aria-label={fate.text} />}
    </span>
  );
}

const SEED: Column<ClusterRow> = {
  id: 'seed',
  title: 'Seed',
  help: 'The most abundant amplicon, from which the cluster grew',
  width: 124,
  isText: true,
  cell: (row) => <SeedName row={row} />,
};

/** With the seed, swarm's seven statistics. */
export const MEASURES = [
  measure('reads', 'Reads', 88, 'Reads of all members (total abundance)'),
  measure('amplicons', 'Amplicons', 92, 'Variants (distinct sequences) in the cluster, which swarm calls amplicons'),
  measure('seedReads', 'Seed reads', 96, 'Reads of the seed alone'),
  measure('singletons', 'Singletons', 92, 'Members with a single read'),
  measure('generations', 'Generations', 102, 'The most links from the seed to a member, without grafts'),
  measure('radius', 'Radius', 72, 'The most differences summed along a path from the seed, without grafts'),
];

const PEAK: Column<ClusterRow> = {
  id: 'secondPeak',
  title: 'Second peak',
  help: "Reads of a member that has at least 10, and a third of the seed's",
  width: 106,
  cell: ({ secondPeak }) => secondPeak && formatCount(secondPeak.reads),
};

const FATE: Column<ClusterRow> = {
  id: 'fate',
  title: 'Fate',
  help: "What the steps up to the chosen one did to the cluster's seed",
  width: 240,
  isText: true,
  cell: ({ fate }) => fate?.text,
};

/** Beside the network there is room for the seed, its reads and its name. Alone, the list has every column. */
export function clusterColumns(
  { bySample, sampleNames, stage, clusteringStage }: Scope,
  isWhole: boolean,
  chosenNames?: number,
): Column<ClusterRow>[] {
  const cell = ({ sample }: ClusterRow): string => sampleNames[sample ?? -1];
  const names = bySample ? [SEED, { id: 'sample', title: 'Sample', width: 84, isText: true, cell }] : [SEED];
  const taxon = chosenNames === undefined ? [] : [taxonColumn<ClusterRow>(chosenNames, isWhole ? 200 : 124)];
  if (!isWhole && taxon.length > 0 && !bySample)
    return [{ ...SEED, width: 100 }, { ...MEASURES[0], width: 74 }, ...taxon];
  return isWhole
    ? [...names, ...taxon, ...MEASURES, PEAK, ...(stage === clusteringStage ? [] : [FATE])]
    : [...names, MEASURES[0], ...taxon];
}
