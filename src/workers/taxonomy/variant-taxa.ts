// Names as lists and the inspector show them.

import { memoize } from '../../engine/memoize.ts';
import { indices, placesIn } from '../../engine/model/columns.ts';
import type { GivenNames, Naming } from '../../engine/model/naming.ts';
import { namesOf } from '../../engine/taxa/names-of.ts';
import { lineageOf, lowestName, UNASSIGNED_LABEL } from '../../engine/taxa/rank-taxa.ts';
import { byValue, type Comparator } from '../lists/row-list.ts';
import { findMembership, type Selection } from '../project/selection.ts';
import type { Stage } from '../project/stage.ts';

export interface TaxonLabel {
  /** The lowest name. */
  readonly name: string;
  /** Absent if there is no name. */
  readonly rank?: string;
  readonly lineage: readonly string[];
}

export function taxonLabel(naming: Naming, variant: number): TaxonLabel {
  const lineage = lineageOf(naming, variant) ?? [];
  return { ...lowestName(naming.ranks, lineage), lineage };
}

/** One for each set of names, unless the variant was gone before they were given. */
export type TaxonLabels = readonly (TaxonLabel | undefined)[];

export function taxonLabels(all: readonly GivenNames[], variant: number): TaxonLabels {
  return all.map(({ naming, isLookedUp }) => (isLookedUp[variant] ? taxonLabel(naming, variant) : undefined));
}

/** The stage's names, if its variants are still those that were clustered. */
export function namesOfClusters({ table, clustered }: Stage): readonly GivenNames[] {
  return clustered?.input.variants.ids === table.variants.ids ? namesOf(table) : [];
}

/** The chosen variant's seed, or -1. */
export function seedOf(stage: Stage, selection: Selection): number {
  const clustering = namesOfClusters(stage).length > 0 ? stage.clustered?.clustering : undefined;
  const found = clustering && findMembership(clustering, selection);
  return found ? clustering.variant[clustering.start[found.cluster]] : -1;
}

/** The variant whose name the chosen one bears: itself, or its seed if it was pooled before the naming. Else -1. */
export function nameBearer(stage: Stage, { isLookedUp }: GivenNames, selection: Selection): number {
  if (selection.variant === undefined) return -1;
  const variant = isLookedUp[selection.variant] ? selection.variant : seedOf(stage, selection);
  return isLookedUp[variant] ? variant : -1;
}

/** Finds variants by part of a name at any rank, in either case. */
export function taxonMatcher(all: readonly GivenNames[], search: string): (variant: number) => boolean {
  const wanted = search.toLowerCase();
  const tests = all.map(({ naming: { lineages, lineage }, isLookedUp }) => {
    const holds = lineages.map((names) => names.join(';').toLowerCase().includes(wanted));
    const wantsUnassigned = wanted === UNASSIGNED_LABEL.toLowerCase();
    return (variant: number): boolean => holds[lineage[variant]] ?? (wantsUnassigned && isLookedUp[variant] === 1);
  });
  return (variant) => tests.some((test) => test(variant));
}

const alphabeticPlaces = memoize(({ ranks, lineages }: Naming): Uint32Array => {
  const names = lineages.map((lineage) => lowestName(ranks, lineage).name);
  const { compare } = new Intl.Collator('en', { numeric: true });
  return placesIn(indices(names.length).sort((a, b) => compare(names[a], names[b])));
});

/** For a column whose id is `taxon-` and a place in `all`: by the lowest name, with the unassigned last. */
export function byTaxon(all: readonly GivenNames[], column: string, variants: Uint32Array): Comparator | undefined {
  if (!column.startsWith('taxon-')) return undefined;
  const naming = all[Number(column.slice('taxon-'.length))]?.naming;
  if (!naming) return () => 0;
  const places = alphabeticPlaces(naming);
  return byValue(variants.map((variant) => places[naming.lineage[variant]] ?? places.length));
}
