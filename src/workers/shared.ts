// What the page may use of the engine: plain data types, and helpers that bring no other code with them.

export type { Performance } from '../engine/analysis/controls.ts';
export type { FateEvent } from '../engine/analysis/fate.ts';
export type { Feature } from '../engine/analysis/history.ts';
export type { CutoffRange } from '../engine/analysis/noise-cutoffs.ts';
export type { Subject } from '../engine/analysis/subject.ts';
export type { InputProblem } from '../engine/errors.ts';
export { isPartOf, PAPERS } from '../engine/import/file-names.ts';
export type { FileReading } from '../engine/import/file-reading.ts';
export { withMembers } from '../engine/import/members.ts';
export { lineOfScriptError, scriptOf, scriptsOf, TEMPLATE, visibleScript } from '../engine/lua/scripts.ts';
export {
  COLUMN_ROLES,
  type ColumnRole,
  type Correctable,
  type Corrections,
  type CorrectionsByFile,
  type Mend,
  type Preview,
  type ReadingChoice,
} from '../engine/model/corrections.ts';
export type { Note } from '../engine/model/dataset.ts';
export type { Cell } from '../engine/model/report.ts';
export type { ExpectedAction, SampleType } from '../engine/model/sheets.ts';

export { type ReadyRecipe, readyRecipes } from '../engine/recipe/ready-recipes.ts';
export { defaultRecipe, INPUT_ID, type Recipe, type RecipeStep } from '../engine/recipe/recipe.ts';
export { formatSize } from '../engine/size-wording.ts';
export type { Choice, ParameterField, ParameterValue, TableColumn } from '../engine/steps/parameters.ts';
export { commandLineOf } from '../engine/steps/records/command-line.ts';
export type { Settings, StepDescription } from '../engine/steps/step.ts';
export type { Progress } from '../engine/tasks/task.ts';
export type { Measure } from '../engine/taxa/composition.ts';
export { countOf, formatCount, listOf } from '../engine/wording.ts';
