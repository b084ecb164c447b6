import type { Choice } from '../../workers/shared.ts';
import { latestSetup, useProject } from '../state/project.ts';
import { editSteps, withSettings } from '../state/recipe.ts';
import { chooseStep } from '../state/selection.ts';
import { openEnds, unusedId, withSources } from '../state/step-graph.ts';
import { showView } from '../state/view.ts';
import { showProject } from '../welcome/examples.ts';
import { closeBuilder } from './builder-state.ts';
import type { KeptDatabank } from './shelf.ts';

export type Method = 'usual' | 'assign-best-hit' | 'assign-ltg' | 'assign-bayes';

export const METHODS: readonly Choice<Method>[] = [
  { value: 'usual', title: 'Best hit, or LTG for taxids' },
  { value: 'assign-best-hit', title: 'Best hit' },
  { value: 'assign-ltg', title: 'Lowest taxonomic group (LTG)' },
  { value: 'assign-bayes', title: 'Bayes classifier' },
];

/**
 * Copies the archive into the project, so that this does not depend on what the browser keeps. A step that has
 * no databank, or has failed, gets it; otherwise one is added at the end.
 */
export async function assignWith({ archive, hasTaxids }: KeptDatabank, method: Method): Promise<void> {
  const use = method !== 'usual' ? method : hasTaxids ? 'assign-ltg' : 'assign-best-hit';
  const all = latestSetup().recipe?.steps ?? [];
  const failed = useProject.getState().overview?.steps.find(({ status }) => status === 'failed');
  const waiting = all.find(
    (step) =>
      (method === 'usual' ? step.use.startsWith('assign-') : step.use === use) &&
      !step.off &&
      (!step.with?.reference || step.id === failed?.id),
  );
  const id = waiting?.id ?? unusedId(all, use);
  const reference = archive.name;
  closeBuilder();
  showProject();
  await editSteps(
    (steps) =>
      waiting
        ? steps.map((step) =>
            step.id === id ? withSettings(step, { reference, taxonomy: undefined, ranks: undefined }) : step,
          )
        : withSources([...steps, { id, use, with: { reference } }], id, openEnds(steps).slice(0, 1)),
    [archive],
  );
  if (!useProject.getState().setup.recipe?.steps.some((step) => step.id === id)) return;
  chooseStep(id);
  showView('taxonomy');
}
