import { UserError } from '../../engine/errors.ts';
import type { Context } from '../../engine/tasks/context.ts';
import type { Measure } from '../../engine/taxa/composition.ts';
import { type Analysis, stageOf } from '../project/analysis.ts';
import type { Selection } from '../project/selection.ts';
import { chosenNames, compositionOf, type RankChoice, taxonGroups } from '../taxonomy/compositions.ts';
import { nameBearer } from '../taxonomy/variant-taxa.ts';
import type { Plotted } from './plotted.ts';

/** A point of the composition: one group of taxa in one sample. Each group has one for every sample, in their order. */
export type Slab = {
  readonly sample: number;
  readonly label: string;
  readonly paint: string;
  /** The group's most abundant variant; absent if it has several taxa. */
  readonly variant?: number;
  /** Stacked. */
  readonly from: number;
  readonly to: number;
};

interface CompositionOptions extends RankChoice {
  readonly step: string;
  readonly measure: Measure;
}

function composition(analysis: Analysis, { step, measure, ...choice }: CompositionOptions): Plotted {
  const { table } = stageOf(analysis, step);
  const whole = compositionOf(table, choice);
  const tops = new Float64Array(table.samples.length);
  const points = taxonGroups(whole.taxa, [...whole.present]).flatMap(({ label, paint, taxa }) => {
    const variant = taxa.length === 1 ? whole.firstVariantOf(taxa[0]) : undefined;
    return Array.from(whole.bySample(taxa, measure), (value, sample): Slab => {
      const from = tops[sample];
      tops[sample] += value;
      return { sample, label, paint, variant, from, to: tops[sample] };
    });
  });
  return { ...whole.report(measure), points };
}

interface EvidenceOptions extends Selection {
  readonly step: string;
  readonly names: number;
}

/** What led to the chosen variant's name. */
async function evidence(analysis: Analysis, options: EvidenceOptions, context: Context): Promise<Plotted> {
  const stage = stageOf(analysis, options.step);
  const names = chosenNames(stage.table, options.names);
  const variant = nameBearer(stage, names, options);
  if (variant < 0) throw new UserError('The chosen variant was gone before these names were given. Choose another.');
  const report = await names.naming.evidence(variant, context);
  return { ...report, title: `${report.title}: ${stage.table.variants.ids.get(variant)}` };
}

export const taxaReports = { composition, evidence };
