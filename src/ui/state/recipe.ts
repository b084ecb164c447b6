import { create } from 'zustand';
import { engine } from '../../workers/client.ts';
import type { CatalogueStep } from '../../workers/queries/analysis.ts';
import {
  defaultRecipe,
  INPUT_ID,
  type ParameterValue,
  type ReadyRecipe,
  type RecipeStep,
  type Settings,
} from '../../workers/shared.ts';
import { withFiles } from './files.ts';
import { changeSetup, latestSetup, useProject } from './project.ts';
import { chooseStep } from './selection.ts';
import { openEnds, unusedId, withoutStep, withSources, withStepAfter, withStepMoved } from './step-graph.ts';
import { showView } from './view.ts';

/** Every step that can be added. */
export const useCatalogue = create<readonly CatalogueStep[]>(() => []);
void engine.stepCatalogue().then((steps) => useCatalogue.setState(steps, true));

function described(name: string): CatalogueStep | undefined {
  return useCatalogue.getState().find((step) => step.name === name);
}

/** With the edits that are still being run, so that controls answer at once. */
export function useRecipeStep(id: string): RecipeStep | undefined {
  return useProject(({ pending, setup }) => (pending?.recipe ?? setup.recipe)?.steps.find((step) => step.id === id));
}

/** One change to undo. `sideFiles` are added with it, for parameters to name. */
export async function editSteps(
  edit: (steps: readonly RecipeStep[]) => readonly RecipeStep[],
  sideFiles: readonly File[] = [],
): Promise<void> {
  const setup = withFiles(latestSetup(), sideFiles, true);
  if (setup.recipe) await changeSetup({ ...setup, recipe: { ...setup.recipe, steps: edit(setup.recipe.steps) } });
}

function editStep(id: string, edit: (step: RecipeStep) => RecipeStep, sideFiles?: readonly File[]): void {
  void editSteps((steps) => steps.map((step) => (step.id === id ? edit(step) : step)), sideFiles);
}

/** Between a step and those that take its data, or on a branch of its own that starts there. */
export type Placement = { readonly after: string } | { readonly branchFrom: string };

/** Steps that need the reads as they were before they made a table. */
const ON_RAW_READS = ['merge-pairs', 'filter-reads', 'demultiplex', 'trim-primers'];

function usualPlacement(use: string): Placement | undefined {
  if (!ON_RAW_READS.includes(use) || !useProject.getState().overview?.isRecords) return undefined;
  const before = use === 'merge-pairs' ? undefined : readSteps().findLast((step) => step.use !== 'dereplicate');
  return { after: before?.id ?? INPUT_ID };
}

/**
 * Adds a step and chooses it. By default it goes at the end, where a step that joins takes all open branches; one for
 * raw reads goes before their table.
 */
export async function addStep(use: string, placement = usualPlacement(use), settings?: Settings): Promise<void> {
  const id = unusedId(latestSetup().recipe?.steps ?? [], use);
  const added = { ...(settings && withSettings({ use }, settings)), id, use };
  await editSteps((steps) => {
    if (placement && 'after' in placement) return withStepAfter(steps, added, placement.after);
    const ends = openEnds(steps).slice(0, described(use)?.joins ? undefined : 1);
    return withSources([...steps, added], id, placement ? [placement.branchFrom] : ends);
  });
  chooseStep(id);
}

/** The steps that make a table of the reads, if there is more to that than dereplicating them. */
function readSteps(): readonly RecipeStep[] {
  const steps = latestSetup().recipe?.steps ?? [];
  const isOnReads = ({ use }: RecipeStep): boolean => ['Reads', 'Records'].includes(described(use)?.family ?? '');
  const table = steps.findIndex((step) => step.use === 'dereplicate' || !isOnReads(step));
  if (table === 0 || !useProject.getState().overview?.isRecords) return [];
  return table < 0 ? steps : steps.slice(0, table + Number(steps[table].use === 'dereplicate'));
}

/** Takes the place of all steps but those on the reads. Sequences are first clustered, if the recipe expects clusters. */
export async function applyReadyRecipe({ recipe: { steps } }: ReadyRecipe): Promise<void> {
  const lacksClustering = steps.every(({ use }) => described(use)?.family !== 'Clustering');
  const before = lacksClustering && useProject.getState().overview?.isRecords ? defaultRecipe('records').steps : [];
  const kept = readSteps();
  await editSteps(() => [...kept, ...before.filter(({ id }) => kept.every((step) => step.id !== id)), ...steps]);
  chooseStep(undefined);
  showView('history', 'steps');
}

export function removeStep(id: string): void {
  void editSteps((steps) => withoutStep(steps, id));
}

export function moveStep(id: string, by: -1 | 1): void {
  // Otherwise the last step would stay the chosen one, whichever that then is.
  chooseStep(id);
  void editSteps((steps) => withStepMoved(steps, id, by));
}

export function setSources(id: string, from: readonly string[]): void {
  void editSteps((steps) => withSources(steps, id, from));
}

export function switchStep(id: string, on: boolean): void {
  editStep(id, ({ off: _, ...step }) => (on ? step : { ...step, off: true }));
}

/** Undefined leaves a parameter unset. */
export function withSettings(step: RecipeStep, settings: Settings): RecipeStep {
  const set = Object.entries({ ...step.with, ...settings }).filter(([, value]) => value !== undefined);
  return { ...step, with: Object.fromEntries(set) };
}

/** A file joins the project as a side input. */
export function setParameter(id: string, name: string, value: ParameterValue | File | undefined): void {
  if (value instanceof File) editStep(id, (step) => withSettings(step, { [name]: value.name }), [value]);
  else editStep(id, (step) => withSettings(step, { [name]: value }));
}

export function resetParameters(id: string): void {
  editStep(id, ({ with: _, ...step }) => step);
}
