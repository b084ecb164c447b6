import { frogsFilters, vtamRun, vtamTutorial } from '../../engine/recipe/ready-recipes.ts';
import { defaultRecipe, type Recipe } from '../../engine/recipe/recipe.ts';
import { simulateExampleDatabank } from '../../engine/simulate/example-databank.ts';
import { simulateSequencingRun } from '../../engine/simulate/sequencing-run.ts';
import { DEEP_DESIGN, EXAMPLE_DESIGN, simulateStudy, studyAsFasta } from '../../engine/simulate/study.ts';
import { simulateValidationStudy } from '../../engine/simulate/validation-study.ts';

interface Simulated {
  readonly files: readonly { readonly name: string; readonly text: string }[];
  readonly recipe?: Recipe;
}

/** Names are given before the clustering, so that each member of a cluster has its own. */
function namedStudy(...methods: string[]): Simulated {
  const study = simulateStudy(EXAMPLE_DESIGN);
  const databank = simulateExampleDatabank(study);
  const naming = methods.map((use) => ({ id: use, use, with: { reference: databank.name } }));
  const recipe = defaultRecipe('records');
  return {
    files: [...studyAsFasta(study), databank],
    recipe: { ...recipe, steps: recipe.steps.toSpliced(-1, 0, ...naming) },
  };
}

export const exampleStudies = {
  swarm: (): Simulated => namedStudy('assign-best-hit'),
  taxonomy: (): Simulated => namedStudy('assign-bayes', 'assign-best-hit'),
  vtamr: (): Simulated => ({ files: simulateValidationStudy().files, recipe: vtamTutorial.recipe }),
  run: (): Simulated => ({ files: simulateSequencingRun().files, recipe: vtamRun }),
  frogs: (): Simulated => ({
    files: studyAsFasta(simulateStudy(DEEP_DESIGN)),
    recipe: { ...frogsFilters.recipe, steps: [...defaultRecipe('records').steps, ...frogsFilters.recipe.steps] },
  }),
};
