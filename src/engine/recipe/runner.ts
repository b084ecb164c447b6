import { UserError } from '../errors.ts';
import { type Dereplication, dereplicateRecords } from '../import/dereplicate.ts';
import { importFiles } from '../import/import-files.ts';
import { NO_SIDE_INPUTS, type SideInputs } from '../import/side-inputs.ts';
import type { Dataset } from '../model/dataset.ts';
import type { Records } from '../model/records.ts';
import { type NamedTable, summarizeTable, type TableSummary } from '../model/table.ts';
import type { StepContext, StepOutput } from '../steps/step.ts';
import type { Context } from '../tasks/context.ts';
import { filesNamedBy, type PlannedStep, planRecipe } from './plan.ts';
import { INPUT_ID, type Recipe } from './recipe.ts';

interface Computed {
  /** What the step was given, after any dereplication on the way in. */
  readonly input: Dataset;
  readonly output: StepOutput;
  /** Absent while the data is still a stream of records. */
  readonly summary?: TableSummary;
  readonly seconds: number;
}

type Outcome =
  | ({ readonly status: 'done' | 'off' } & Computed)
  | { readonly status: 'failed'; readonly error: UserError }
  /** A step that it depends on has failed. */
  | { readonly status: 'blocked' };

export type StepResult = PlannedStep & Outcome;

interface Source {
  readonly id: string;
  readonly data: Dataset;
}

/** Runs recipes on one input, and keeps results so that a change recomputes only what follows it. */
export class Runner {
  private latest = new Map<string, Computed>();
  /** Kept for one more run, so that undoing a change costs nothing. */
  private previous = new Map<string, Computed>();
  private readonly dereplications = new WeakMap<Records, Dereplication>();

  constructor(
    readonly input: Dataset,
    /** May be replaced between runs. Only the steps that use a changed part are computed again. */
    public side: SideInputs = NO_SIDE_INPUTS,
  ) {}

  /** A step's `UserError` becomes its result, and those before it stand. A cancel throws, and loses no finished step. */
  async run(recipe: Recipe, context: Context, onStep?: (step: PlannedStep) => void): Promise<StepResult[]> {
    const known = new Map<string, Source>([[INPUT_ID, { id: INPUT_ID, data: this.input }]]);
    const used = new Map<string, Computed>();
    const outcomeOf = async (planned: PlannedStep): Promise<Outcome> => {
      const sources = planned.from.flatMap((id) => known.get(id) ?? []);
      if (sources.length < planned.from.length) return { status: 'blocked' };
      if (planned.off) return { status: 'off', ...computed(sources[0].data, { data: sources[0].data }, 0) };
      const side = sideInputsOf(planned, this.side);
      const key = cacheKey(planned, sources, side);
      let result = this.latest.get(key) ?? this.previous.get(key);
      if (!result) {
        onStep?.(planned);
        result = await this.compute(planned, sources, { ...context, side });
        this.previous.set(key, result);
      }
      used.set(key, result);
      return { status: 'done', ...result };
    };
    const results: StepResult[] = [];
    for (const planned of planRecipe(recipe)) {
      const outcome = await outcomeOf(planned).catch(asFailure);
      if ('output' in outcome) known.set(planned.id, { id: planned.id, data: outcome.output.data });
      results.push({ ...planned, ...outcome });
    }
    [this.previous, this.latest] = [this.latest, used];
    return results;
  }

  /** The data as a table, with notes on what dereplication did. Records are read only once for this. */
  async tableOf(data: Dataset, context: Context): Promise<Dereplication> {
    if (data.kind === 'table') return { table: data, notes: [] };
    const dereplication = this.dereplications.get(data) ?? (await dereplicateRecords(data, context));
    this.dereplications.set(data, dereplication);
    return dereplication;
  }

  private async compute({ step, settings }: PlannedStep, sources: Source[], context: StepContext): Promise<Computed> {
    const started = performance.now();
    const converted =
      step.takes === 'any' || step.takes === 'records' ? undefined : await this.tableOf(sources[0].data, context);
    const input = converted?.table ?? sources[0].data;
    const output = await step.run(
      step.takes === 'tables' ? await this.tablesOf(sources, context) : input,
      settings,
      context,
    );
    const notes = [...(converted?.notes ?? []), ...(output.notes ?? [])];
    return computed(input, { ...output, notes }, (performance.now() - started) / 1000);
  }

  private async tablesOf(sources: readonly Source[], context: Context): Promise<NamedTable[]> {
    const tables: NamedTable[] = [];
    if (sources.length === 1 && sources[0].data === this.input && this.side.dataFiles.length > 1) {
      for (const file of this.side.dataFiles) {
        const { data } = await importFiles([file], context);
        tables.push({ name: file.name, table: (await this.tableOf(data, context)).table });
      }
    } else
      for (const { id, data } of sources) tables.push({ name: id, table: (await this.tableOf(data, context)).table });
    return tables;
  }
}

function asFailure(error: unknown): Outcome {
  if (error instanceof UserError) return { status: 'failed', error };
  throw error;
}

function computed(input: Dataset, output: StepOutput, seconds: number): Computed {
  return { input, output, seconds, summary: output.data.kind === 'table' ? summarizeTable(output.data) : undefined };
}

/** A step sees only what it has declared, so that it cannot depend on anything outside its cache key. */
function sideInputsOf(planned: PlannedStep, all: SideInputs): SideInputs {
  const named = filesNamedBy(planned);
  const files = new Map([...all.files].filter(([name]) => named.includes(name)));
  return { ...Object.fromEntries(planned.step.uses.map((sheet) => [sheet, all[sheet]])), files, dataFiles: [] };
}

const serials = new WeakMap<object, number>();
let nextSerial = 1;

/** Data and sheets never change, so their identity stands for their content. */
function serialOf(value: object | undefined): number {
  if (value && !serials.has(value)) serials.set(value, nextSerial++);
  return (value && serials.get(value)) ?? 0;
}

function cacheKey({ step, settings, from }: PlannedStep, sources: readonly Source[], side: SideInputs): string {
  const inputs = [...sources.map(({ data }) => data), ...step.uses.map((sheet) => side[sheet]), ...side.files.values()];
  return JSON.stringify([step.description.name, settings, inputs.map(serialOf), step.takes === 'tables' && from]);
}
