import { create } from 'zustand';
import type { AnalysisRequest } from '../../workers/project/analysis.ts';
import {
  type Corrections,
  type CorrectionsByFile,
  INPUT_ID,
  type Mend,
  type RecipeStep,
} from '../../workers/shared.ts';
import { useJobs } from './jobs.ts';
import { changeSetup, latestSetup, type Setup, useProject } from './project.ts';
import { chooseStep } from './selection.ts';
import { sourcesOf, unusedId, withStepAfter } from './step-graph.ts';

/** Until the worker has picked a recipe to hold them, corrections lie beside the files. */
export type Attempt = Setup & Pick<AnalysisRequest, 'corrections'>;

export function correctionsOf({ recipe, corrections }: Attempt): CorrectionsByFile {
  return (recipe ? recipe.files : corrections) ?? {};
}

/** They take the place of all earlier ones. */
export function withCorrections({ corrections: _, ...setup }: Attempt, byFile: CorrectionsByFile): Attempt {
  const given = Object.entries(byFile).filter(([, corrections]) => Object.keys(corrections).length > 0);
  const files = given.length > 0 ? Object.fromEntries(given) : undefined;
  if (!setup.recipe) return files ? { ...setup, corrections: files } : setup;
  const { files: _old, ...recipe } = setup.recipe;
  return { ...setup, recipe: files ? { ...recipe, files } : recipe };
}

function merged(old: CorrectionsByFile, added: CorrectionsByFile = {}): CorrectionsByFile {
  const changed = Object.entries(added).map(([name, next]) => {
    const before = Object.hasOwn(old, name) ? old[name] : {};
    const columns = next.columns && { columns: { ...before.columns, ...next.columns } };
    const sampleNames = next.sampleNames && { sampleNames: { ...before.sampleNames, ...next.sampleNames } };
    return [name, { ...before, ...next, ...columns, ...sampleNames }];
  });
  return { ...old, ...Object.fromEntries(changed) };
}

const CLUSTERING = ['swarm', 'sumaclust', 'cluster-identity'];
/** Strands are compared on the bases alone, so `orient-reads` comes after any step that is added later. */
const PREPARING = ['dereplicate', 'remove-gaps', 'remove-spacers'];

function withMendedSteps(given: readonly RecipeStep[], { addStep, changeStep, replaceClustering }: Mend): RecipeStep[] {
  let steps = [...given];
  const toChange = steps.find(({ use }) => use === changeStep?.use);
  if (toChange) steps[steps.indexOf(toChange)] = { ...toChange, with: { ...toChange.with, ...changeStep?.with } };
  const old = steps.find(({ use, off }) => CLUSTERING.includes(use) && !off);
  if (replaceClustering && old) {
    const id = unusedId(steps, replaceClustering.use);
    const { bySample, pool } = old.with ?? {};
    const kept = Object.entries({ bySample, pool }).filter(([, value]) => value !== undefined);
    const next = { id, use: replaceClustering.use, with: { ...Object.fromEntries(kept), ...replaceClustering.with } };
    steps = steps.map(({ from, ...step }, place) => ({
      ...(steps[place] === old ? next : step),
      ...(from && { from: from.map((source) => (source === old.id ? id : source)) }),
    }));
  }
  if (!addStep) return steps;
  const switchedOff = steps.find(({ use, off }) => use === addStep.use && off);
  if (switchedOff) return steps.map((step) => (step === switchedOff ? { ...step, off: false } : step));
  const first = steps.find(({ use }) => !PREPARING.includes(use) && !use.startsWith('pool-'));
  const after = first ? sourcesOf(steps, first.id ?? first.use)[0] : (steps.at(-1)?.id ?? INPUT_ID);
  return withStepAfter(steps, { id: unusedId(steps, addStep.use), ...addStep }, after);
}

export function withMend(setup: Attempt, mend: Mend): Attempt {
  const recipe = setup.recipe && { ...setup.recipe, steps: withMendedSteps(setup.recipe.steps, mend) };
  return withCorrections({ ...setup, recipe }, merged(correctionsOf(setup), mend.corrections));
}

/** One change to undo. */
export async function applyMend(mend: Mend): Promise<void> {
  await changeSetup(withStepsChosenAnew(withMend(latestSetup(), mend)));
  if (mend.replaceClustering) chooseStep(undefined);
}

/** The setup whose files gave the error that is being shown, so that it can be tried again. */
export const useFailedAttempt = create<{ readonly attempt?: Attempt }>(() => ({}));

useJobs.subscribe(({ problem }, before) => {
  if (problem !== before.problem) useFailedAttempt.setState({ attempt: problem && useProject.getState().pending });
});

export function retryWith(mend: Mend): void {
  const { attempt } = useFailedAttempt.getState();
  if (attempt) void changeSetup(withMend(attempt, mend));
}

export function correctionsFor(setup: Attempt, file: string): Corrections {
  const byFile = correctionsOf(setup);
  return Object.hasOwn(byFile, file) ? byFile[file] : {};
}

export function correctFile(setup: Attempt, file: string, corrections: Corrections): void {
  const next = withCorrections(setup, { ...correctionsOf(setup), [file]: corrections });
  void changeSetup(withStepsChosenAnew(next));
}

/** Data that could not be clustered got no steps. Once it is read otherwise, or completed, the worker picks again. */
export function withStepsChosenAnew(setup: Attempt): Attempt {
  const isBare = setup.recipe?.steps.length === 0 && useProject.getState().overview?.lacksSequences;
  return isBare ? withCorrections({ ...setup, recipe: undefined }, correctionsOf(setup)) : setup;
}
