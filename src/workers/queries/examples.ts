import type { Recipe } from '../../engine/recipe/recipe.ts';

export type ExampleName = 'swarm' | 'vtamr' | 'frogs' | 'run';

/** A simulated study as files, which then take the same way in as the user's own. */
export interface ExampleStudy {
  readonly files: File[];
  /** By default the one that a drop would run. */
  readonly recipe?: Recipe;
}

export interface ExampleQueries {
  example(name: ExampleName): Promise<ExampleStudy>;
}

async function example(name: ExampleName): Promise<ExampleStudy> {
  const { files, recipe } = (await import('../lessons/example-studies.ts')).exampleStudies[name]();
  return { files: files.map((file) => new File([file.text], file.name)), recipe };
}

export function exampleQueries(): ExampleQueries {
  return { example };
}
