import { create } from 'zustand';
import { type Recipe, scriptOf, scriptsOf } from '../../workers/shared.ts';

const STORAGE_KEY = 'swarmscope-approved-scripts';
/** In characters. Beyond it, the scripts that have gone unused for longest are asked about again. */
const MOST_STORED = 1_000_000;

interface Question {
  readonly scripts: readonly string[];
  /** Undefined if another run has taken this one's place. */
  answer(agrees: boolean | undefined): void;
}

export const useScriptQuestion = create<{ question?: Question }>(() => ({}));

/** For a browser that stores nothing. */
const approvedInThisTab = new Set<string>();

/** The whole texts, the latest first. They are kept apart from projects, so that no file can carry an approval. */
function storedScripts(): string[] {
  try {
    return [...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '[]')].map(String);
  } catch {
    return [];
  }
}

/** For a script that the user has written, or has read and agreed to. */
export function approveScript(script: string): void {
  approvedInThisTab.add(script);
  let room = MOST_STORED;
  const kept = [...new Set([script, ...storedScripts()])].filter(({ length }) => {
    if (length > room) return false;
    room -= length;
    return true;
  });
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(kept));
  } catch {
    // It is asked about again after a reload.
  }
}

/** Those of a recipe's scripts that need the user's consent. Calling this withdraws any question that is still open. */
export function scriptsToApprove(recipe: Recipe | undefined): string[] {
  useScriptQuestion.getState().question?.answer(undefined);
  const scripts = new Set(recipe && scriptsOf(recipe));
  if (scripts.size === 0) return [];
  const known = new Set([...approvedInThisTab, ...storedScripts()]);
  return [...scripts].filter((script) => !known.has(script));
}

/** Asks, and gives the recipe to run: with those steps switched off if the user declines. */
export async function askAboutScripts(recipe: Recipe, scripts: readonly string[]): Promise<Recipe | undefined> {
  const agrees = await new Promise<boolean | undefined>((answer) =>
    useScriptQuestion.setState({ question: { scripts, answer } }),
  );
  if (useScriptQuestion.getState().question?.scripts === scripts) useScriptQuestion.setState({ question: undefined });
  if (agrees === undefined) return undefined;
  if (agrees) for (const script of scripts) approveScript(script);
  const isDeclined = (script?: string): boolean => !agrees && script !== undefined && scripts.includes(script);
  return { ...recipe, steps: recipe.steps.map((step) => (isDeclined(scriptOf(step)) ? { ...step, off: true } : step)) };
}
