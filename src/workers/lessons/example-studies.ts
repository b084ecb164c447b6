import { frogsFilters, vtamRun, vtamTutorial } from '../../engine/recipe/ready-recipes.ts';
import { defaultRecipe, type Recipe } from '../../engine/recipe/recipe.ts';
import { simulateSequencingRun } from '../../engine/simulate/sequencing-run.ts';
import { DEEP_DESIGN, EXAMPLE_DESIGN, simulateStudy, studyAsFasta } from '../../engine/simulate/study.ts';
import { simulateValidationStudy } from '../../engine/simulate/validation-study.ts';

interface Simulated {
  readonly files: readonly { readonly name: string; readonly text: string }[];
  readonly recipe?: Recipe;
}

export const exampleStudies = {
  swarm: (): Simulated => ({ files: studyAsFasta(simulateStudy(EXAMPLE_DESIGN)) }),
  vtamr: (): Simulated => ({ files: simulateValidationStudy().files, recipe: vtamTutorial.recipe }),
  run: (): Simulated => ({ files: simulateSequencingRun().files, recipe: vtamRun }),
  frogs: (): Simulated => ({
    files: studyAsFasta(simulateStudy(DEEP_DESIGN)),
    recipe: { ...frogsFilters.recipe, steps: [...defaultRecipe('records').steps, ...frogsFilters.recipe.steps] },
  }),
};
