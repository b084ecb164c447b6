// What the page may use of the engine's projects: plain data types, and helpers that bring no other code with them.

export type { DataUse } from '../engine/project/data-files.ts';
export { isProjectFile, PROJECT_ENDING, PROJECT_HEAD_BYTES } from '../engine/project/recognise.ts';
export type { SavedView, Work } from '../engine/project/work.ts';
