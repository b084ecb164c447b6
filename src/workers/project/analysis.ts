import { hasControls, type Performance, scoreOnControls } from '../../engine/analysis/controls.ts';
import type { Trail } from '../../engine/analysis/trail.ts';
import { InputError, UserError } from '../../engine/errors.ts';
import type { Imported } from '../../engine/import/file-reading.ts';
import type { SideInputs } from '../../engine/import/side-inputs.ts';
import type { CorrectionsByFile } from '../../engine/model/corrections.ts';
import type { Dataset } from '../../engine/model/dataset.ts';
import type { Table } from '../../engine/model/table.ts';
import { fittingRecipe, readStepsOf } from '../../engine/recipe/fitting-recipe.ts';
import { sideFilesOf } from '../../engine/recipe/plan.ts';
import { INPUT_ID, type Recipe } from '../../engine/recipe/recipe.ts';
import type { StepResult } from '../../engine/recipe/runner.ts';
import { isFaultOfInput } from '../../engine/recipe/tallied-records.ts';
import type { Context } from '../../engine/tasks/context.ts';
import { type Input, openInput, type ProjectFile } from './input.ts';
import { type SheetEdits, withEdits } from './sheet-edits.ts';
import type { Stage } from './stage.ts';
import { type Stages, stagesOf } from './stages.ts';

export type { ProjectFile };

export interface AnalysisRequest {
  readonly files: readonly ProjectFile[];
  /** By default the recipe that fits the files. */
  readonly recipe?: Recipe;
  /** For the recipe that is picked, if none is given. */
  readonly corrections?: CorrectionsByFile;
  readonly edits?: SheetEdits;
  /** A step whose records are wanted as a table, though no step needs one. */
  readonly tableAt?: string;
}

/** A recipe, run on some files. */
export interface Analysis extends Stages {
  readonly input: Input;
  readonly recipe: Recipe;
  /** The files' sheets, with the user's edits. */
  readonly side: SideInputs;
  readonly edits?: SheetEdits;
  readonly results: readonly StepResult[];
  /** By step id. Steps of one kind are numbered from the second on. */
  readonly titles: ReadonlyMap<string, string>;
  /** How each stage's table does on the controls; empty if none are marked. */
  readonly scores: ReadonlyMap<Table, Performance>;
}

export function stageOf({ stages }: Pick<Analysis, 'stages'>, stepId: string): Stage {
  const stage = stages.get(stepId);
  if (!stage) throw new UserError('This step has no table.');
  return stage;
}

export function lacksSequences(data: Dataset): boolean {
  return data.kind === 'table' && data.variants.sequences.lengths.every((length) => length === 0);
}

function recipeFor(imported: Imported): Recipe {
  const { data, side } = imported;
  const recipe = fittingRecipe(imported);
  if (side.swarmResults) return { ...recipe, steps: [{ id: 'swarm-results', use: 'swarm-results' }] };
  return lacksSequences(data) ? { ...recipe, steps: [] } : recipe;
}

function titlesOf(results: readonly StepResult[]): Map<string, string> {
  const titles = new Map([[INPUT_ID, 'Input']]);
  for (const [place, { id, step }] of results.entries()) {
    const before = results.slice(0, place).filter((result) => result.step === step).length;
    titles.set(id, before === 0 ? step.description.title : `${step.description.title} (${before + 1})`);
  }
  return titles;
}

async function scoresOf(
  trail: Trail,
  side: SideInputs,
  { task }: Context,
  earlier?: Analysis,
): Promise<Analysis['scores']> {
  const scores = new Map<Table, Performance>();
  if (!hasControls(side)) return scores;
  const isSame =
    earlier?.side.sampleSheet === side.sampleSheet && earlier?.side.mockComposition === side.mockComposition;
  for (const [done, { table }] of trail.entries()) {
    await task.checkpoint('Scoring the controls', done, trail.length);
    const known = scores.get(table) ?? (isSame ? earlier?.scores.get(table) : undefined);
    scores.set(table, known ?? scoreOnControls(table, side));
  }
  return scores;
}

/** Reuses whatever of the earlier analysis still holds, and leaves that analysis as it is. */
export async function analyse(request: AnalysisRequest, context: Context, earlier?: Analysis): Promise<Analysis> {
  const sideFiles = request.recipe ? sideFilesOf(request.recipe) : [];
  const corrections = request.recipe ? request.recipe.files : request.corrections;
  const readSteps = request.recipe && readStepsOf(request.recipe);
  const input = await openInput(request.files, { sideFiles, corrections, readSteps }, context, earlier?.input);
  const { imported, runner } = input;
  const known = runner === earlier?.input.runner ? earlier.stages : undefined;
  const recipe = request.recipe ?? { ...recipeFor(imported), ...(corrections && { files: corrections }) };
  // Files are read otherwise for a sequencing run. So far, only their first records have been.
  if (!request.recipe && readStepsOf(recipe).length > 0) return analyse({ ...request, recipe }, context, earlier);
  const side = withEdits(imported.side, request.edits);
  runner.side = side;
  const results = await runner.run(recipe, context);
  for (const result of results) {
    // Sequence files are read by the first step, so a fault deep in one comes as that step's failure.
    const error = result.status === 'failed' ? result.error : undefined;
    if (error instanceof InputError && !known && isFaultOfInput(error)) throw error;
  }

  const made = await stagesOf(runner, results, { known, tableAt: request.tableAt }, context);
  const titles = titlesOf(results);
  const trail = made.trail.map((step) => ({ ...step, title: titles.get(step.id) ?? step.title }));
  const scores = await scoresOf(trail, side, context, earlier);
  return { ...made, input, recipe, side, edits: request.edits, results, titles, trail, scores };
}
