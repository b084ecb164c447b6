import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PART_ENDING } from '../../engine/workflow/part-format.ts';
import { inputsOf, parseWorkflow } from '../../engine/workflow/workflow.ts';

/** The arguments of `swarmscope job` for each job of the workflow in a folder, in order, as its Snakefile gives them. */
export function jobsOfWorkflow(folder: string): string[][] {
  const at = (...names: string[]) => join(folder, ...names);
  const { files, jobs, sheets, pooled } = parseWorkflow(readFileSync(at('workflow.json'), 'utf8'));
  function locate(name: string) {
    const { copy, path } = files.find((file) => file.name === name);
    return copy ? at(copy) : (path ?? at('data', name));
  }
  const plan = ['--', at('workflow.json'), at('recipe.json')];
  const parts = jobs.map(({ id }) => at('parts', id + PART_ENDING));
  const all = [...plan, ...parts, ...pooled.map(locate)];
  return [
    ...jobs.map((job, place) => [
      'reads',
      '--id',
      job.id,
      '--out',
      parts[place],
      ...plan,
      ...inputsOf(job, sheets).map(locate),
    ]),
    ['analyse', '--out', at('results'), ...all],
    ['project', '--out', at('results/project.swarmscope'), ...all],
  ];
}
