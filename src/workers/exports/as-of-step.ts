import { version } from '../../../package.json';
import type { StepCounts } from '../../engine/analysis/history.ts';
import { type Methods, methodsOf } from '../../engine/recipe/methods.ts';
import type { Recipe } from '../../engine/recipe/recipe.ts';
import { type Analysis, stageOf } from '../project/analysis.ts';
import type { Stage } from '../project/stage.ts';
import { stepCountsOf } from '../project/step-history.ts';

export { version };

/** An analysis as far as one of its steps. */
export interface AsOfStep {
  readonly analysis: Analysis;
  readonly stepId: string;
  readonly stage: Stage;
  /** With this step as its last. */
  readonly recipe: Recipe;
  /** The steps that its table rests on. */
  readonly history: readonly StepCounts[];
  readonly methods: Methods;
}

/** With ids, which name the files that `swarmscope run` writes. */
export function wholeRecipe({ recipe, results }: Analysis): Recipe {
  return { ...recipe, steps: recipe.steps.map((step, place) => ({ id: results[place].id, ...step })) };
}

export function asOfStep(analysis: Analysis, stepId: string): AsOfStep {
  const stage = stageOf(analysis, stepId);
  const needed = new Set([stepId]);
  for (const { id, from } of analysis.results.toReversed()) {
    if (needed.has(id)) for (const source of from) needed.add(source);
  }
  const whole = wholeRecipe(analysis);
  // Other branches go, as one that fails would stop a run. Whatever relies on the step before it keeps that step.
  const recipe = { ...whole, steps: whole.steps.filter(({ id = '' }) => needed.has(id)) };
  const history = stepCountsOf(analysis).filter(({ id }) => needed.has(id));
  return { analysis, stepId, stage, recipe, history, methods: methodsOf(recipe, version) };
}
