import type { SideInputs } from '../../engine/import/side-inputs.ts';
import type { ExpectedAction, SampleInfo } from '../../engine/model/sheets.ts';
import { withSavedEdits } from '../../engine/project/edits.ts';

export type SampleChange = Partial<Pick<SampleInfo, 'type' | 'habitat' | 'group'>>;

export interface MockEdit {
  readonly sample: string;
  readonly sequence: string;
  /** Without one, the sequence is taken off the list. */
  readonly action?: ExpectedAction;
}

/** What the user has changed in the page, in order. It is laid over the sheets of the files. */
export interface SheetEdits {
  readonly samples?: readonly { readonly sample: string; readonly change: SampleChange }[];
  readonly mocks?: readonly MockEdit[];
}

const SHEETS_TO_REMEMBER = 8;
let remembered: readonly { readonly text: string; readonly sheet: object }[] = [];

/** The runner knows a sheet by its identity, so an equal sheet must be the same object. */
function interned<Sheet extends object>(sheet: Sheet | undefined): Sheet | undefined {
  if (!sheet) return undefined;
  const text = JSON.stringify(sheet);
  const entry = remembered.find((known) => known.text === text) ?? { text, sheet };
  remembered = [entry, ...remembered.filter((known) => known !== entry)].slice(0, SHEETS_TO_REMEMBER);
  return entry.sheet as Sheet;
}

export function withEdits(side: SideInputs, edits?: SheetEdits): SideInputs {
  const { sampleSheet, mockComposition, tagSheet } = withSavedEdits(side, edits);
  return {
    ...side,
    sampleSheet: interned(sampleSheet),
    mockComposition: interned(mockComposition),
    tagSheet: interned(tagSheet),
  };
}
