import { sideFilesOf } from '../../engine/recipe/plan.ts';
import type { Recipe } from '../../engine/recipe/recipe.ts';

export type ExampleName = 'swarm' | 'taxonomy' | 'vtamr' | 'frogs' | 'run';

/** A simulated study as files, which then take the same way in as the user's own. */
export interface ExampleStudy {
  readonly files: File[];
  /** By default the one that a drop would run. */
  readonly recipe?: Recipe;
  /** The names of the files that stay side inputs if their step is removed. */
  readonly sideFiles: readonly string[];
}

export interface ExampleQueries {
  example(name: ExampleName): Promise<ExampleStudy>;
}

async function example(name: ExampleName): Promise<ExampleStudy> {
  const { files, recipe } = (await import('../lessons/example-studies.ts')).exampleStudies[name]();
  const sideFiles = recipe ? [...sideFilesOf(recipe)] : [];
  return { files: files.map((file) => new File([file.text], file.name)), recipe, sideFiles };
}

export function exampleQueries(): ExampleQueries {
  return { example };
}
