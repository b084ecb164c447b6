import { INPUT_ID, type RecipeStep } from '../../workers/shared.ts';
import { unusedId, withoutStep, withStepAfter } from './step-graph.ts';

type Steps = readonly RecipeStep[];

/** Steps that come between the files and the sorting of their reads. */
const BEFORE_SORTING = ['merge-pairs', 'filter-reads', 'subsample'];

const isAsPicked = (step: RecipeStep, picked: RecipeStep): boolean =>
  step.use === picked.use && JSON.stringify(step.with) === JSON.stringify(picked.with);

/**
 * The steps after a change of the files, given the read steps that fitted them `before` and those that fit `now`. Only
 * the difference is made up: what the user has set or taken out stays so.
 */
export function withReadSteps(given: Steps, before: Steps, now: Steps): Steps {
  let steps = given;
  for (const old of before) {
    const next = now.find(({ use }) => use === old.use);
    const own = steps.find(({ use }) => use === old.use);
    if (own && !next) steps = withoutStep(steps, own.id ?? own.use);
    else if (own && isAsPicked(own, old))
      steps = steps.map((step) => (step === own ? { ...own, with: next?.with } : step));
  }
  for (const added of now) {
    if ([...before, ...steps].some(({ use }) => use === added.use)) continue;
    const end = added.use === 'merge-pairs' ? 0 : steps.findIndex(({ use }) => !BEFORE_SORTING.includes(use));
    const after = (end < 0 ? steps.at(-1) : steps[end - 1])?.id ?? INPUT_ID;
    steps = withStepAfter(steps, { ...added, id: unusedId(steps, added.use) }, after);
  }
  return steps;
}
