import type { Clustering } from '../model/clustering.ts';
import type { Dataset, Removal, Rewriting } from '../model/dataset.ts';
import type { Table } from '../model/table.ts';

/** A table along the way, and how it came from those before. */
export interface TrailStep {
  readonly id: string;
  readonly title: string;
  /** Earlier steps of the trail; none for the first. Removals are counted against the first of them. */
  readonly from: readonly string[];
  /** The settings as text, such as "above=2". */
  readonly parameters: string;
  readonly input: Table;
  readonly table: Table;
  readonly removed?: Removal;
  readonly clustering?: Clustering;
  readonly rewritten?: Rewriting;
  readonly rescaled: boolean;
}

/** The input and then each step that gave a table, in the recipe's order. */
export type Trail = readonly TrailStep[];

/** What the history needs of a step's result. The runner's `StepResult` fits. */
export interface StepRecord {
  readonly id: string;
  readonly from: readonly string[];
  readonly status: 'done' | 'off' | 'failed' | 'blocked';
  readonly step: { readonly description: { readonly title: string } };
  readonly settings: Readonly<Record<string, number | boolean | string | readonly string[] | undefined>>;
  readonly input?: Dataset;
  readonly output?: {
    readonly data: Dataset;
    readonly removed?: Removal;
    readonly clustering?: Clustering;
    readonly rewritten?: Rewriting;
    readonly rescaled?: boolean;
  };
}

/**
 * The trail of a run. `input` is the imported data as a table. Steps that are off, failed or blocked are left out,
 * and what followed a step that is off follows the one before it.
 */
export function trailOf(input: Table, results: readonly StepRecord[], inputId = 'input'): Trail {
  const first: TrailStep = {
    id: inputId,
    title: 'Input',
    from: [],
    parameters: '',
    input,
    table: input,
    rescaled: false,
  };
  const trail = [first];
  const standsFor = new Map([[inputId, first]]);
  for (const { id, from, status, step, settings, input: given, output } of results) {
    const sources = from.flatMap((source) => standsFor.get(source) ?? []);
    if (!output || sources.length === 0) continue;
    if (status !== 'done' || output.data.kind !== 'table') {
      standsFor.set(id, sources[0]);
      continue;
    }
    const set = Object.entries(settings).filter(([, value]) => value !== undefined);
    const entry: TrailStep = {
      id,
      title: step.description.title,
      from: sources.map((source) => source.id),
      parameters: set.map(([name, value]) => `${name}=${value}`).join('; '),
      input: given?.kind === 'table' ? given : sources[0].table,
      table: output.data,
      removed: output.removed,
      clustering: output.clustering,
      rewritten: output.rewritten,
      rescaled: output.rescaled ?? false,
    };
    trail.push(entry);
    standsFor.set(id, entry);
  }
  return trail;
}
