// The library's public types. They import nothing, so that no type of the engine becomes a promise by accident.

export interface RecipeStep {
  readonly use: string;
  readonly id?: string;
  /** The ids of the steps that it reads. By default the step before; `input` is the files. */
  readonly from?: readonly string[];
  readonly with?: Readonly<Record<string, number | boolean | string | readonly string[]>>;
  readonly off?: boolean;
}

export interface Recipe {
  readonly swarmscope: 1;
  readonly steps: readonly RecipeStep[];
  /** Corrections to how each file is read, by its name. */
  readonly files?: Readonly<Record<string, object>>;
}

/** The path of a file or a folder, or a file in memory. */
export type Input = string | { readonly name: string; readonly content: string | Uint8Array };

export interface Progress {
  readonly phase: string;
  readonly done: number;
  /** 0 when unknown. */
  readonly total: number;
}

export interface RunOptions {
  /** A folder for the files that `swarmscope run` writes. Without it, nothing is written. */
  readonly out?: string;
  /** By default all cores. Results do not depend on it. */
  readonly threads?: number;
  /** Without it, a recipe with a Lua script is refused. */
  readonly allowScripts?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** A row of `table.csv`. Texts that do not apply are empty. */
export interface Occurrence {
  readonly id: string;
  readonly sample: string;
  readonly replicate: string;
  readonly reads: number;
  readonly sequence: string;
  /** Only after a clustering that did not pool. */
  readonly clusterId?: string;
}

/** What the input or a step leaves. A stream of records has no count of variants. */
export interface StepCounts {
  readonly step: string;
  readonly variants?: number;
  readonly reads?: number;
  readonly samples?: number;
}

export interface Note {
  /** A file's name or a step's id. */
  readonly subject: string;
  readonly level: 'info' | 'warning';
  readonly text: string;
}

export interface Result {
  readonly history: readonly StepCounts[];
  readonly notes: readonly Note[];
  /** The last table, row by row. */
  occurrences(): Iterable<Occurrence>;
}
