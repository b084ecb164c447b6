import type { FileReading } from '../../engine/import/file-reading.ts';
import { readsOfTable, requireOriginal, withTablesPinned } from '../../engine/project/read-table.ts';
import { requireWholeReads } from '../../engine/project/whole-reads.ts';
import type { Original } from '../../engine/project/work.ts';
import type { Context } from '../../engine/tasks/context.ts';
import { fileSource } from '../files/file-source.ts';
import type { Analysis, AnalysisRequest, ProjectFile } from './analysis.ts';

export interface SetupFile extends ProjectFile {
  /** If given, `file` has the name of these raw reads, but holds their table. */
  readonly standsFor?: Original;
  /** For a file that takes the place of its table. */
  readonly mustBe?: Original;
}

export interface ProjectRequest extends AnalysisRequest {
  readonly files: readonly SetupFile[];
}

/** A block that repeats is held once. */
async function fileOfReads(table: File, { task }: Context): Promise<File> {
  const parts: Blob[] = [];
  let last: Uint8Array | undefined;
  for await (const chunk of readsOfTable(fileSource(table))) {
    await task.checkpoint(`Unpacking ${table.name}`);
    parts.push(chunk === last ? parts[parts.length - 1] : new Blob([chunk as Uint8Array<ArrayBuffer>]));
    last = chunk;
  }
  return new File(parts, table.name);
}

/** Turns the tables that a saved project has for its raw reads back into files that the import takes. */
export class ReadTables {
  /** By file id: what has been unpacked, or checked. */
  private ready = new Map<string, File>();

  async toRun(request: ProjectRequest, context: Context): Promise<AnalysisRequest> {
    const { recipe } = request;
    const tabulated = request.files.flatMap(({ file, standsFor }) => (standsFor ? file.name : []));
    if (recipe) requireWholeReads(recipe, tabulated);
    const files: ProjectFile[] = [];
    const ready = new Map<string, File>();
    for (const { standsFor, mustBe, ...entry } of request.files) {
      const known = this.ready.get(entry.id);
      if (mustBe && !known) await requireOriginal(fileSource(entry.file), mustBe, context.task);
      const file = standsFor ? (known ?? (await fileOfReads(entry.file, context))) : entry.file;
      if (standsFor || mustBe) ready.set(entry.id, file);
      files.push({ ...entry, file });
    }
    this.ready = ready;
    if (!recipe || tabulated.length === 0) return { ...request, files };
    const originals = new Map(request.files.map(({ file, standsFor }) => [file.name, standsFor]));
    return { ...request, files, recipe: { ...recipe, files: withTablesPinned(recipe.files, originals) } };
  }

  clear(): void {
    this.ready.clear();
  }
}

function asTable(reading: FileReading, { size, crc32, pair }: Original): FileReading {
  const isUnused = pair !== undefined && reading.name !== pair[pair.used];
  const text = isUnused
    ? 'The project holds none of these reads. Add the file again to use them.'
    : 'The project holds the table of these reads, not the file. Add the file again to change how it is read.';
  return {
    ...reading,
    size,
    format: isUnused ? 'Raw reads, not saved' : 'Saved table of raw reads',
    facts: [...reading.facts.filter(([label]) => label !== 'Counts'), ['CRC-32', crc32]],
    notes: [{ level: 'info', text }, ...reading.notes],
    choices: undefined,
    preview: undefined,
  };
}

/** Without the traces of `toRun`: the user's own recipe, and the original files' sizes. */
export function asRequested(analysis: Analysis, { files, recipe }: ProjectRequest): Analysis {
  const originals = new Map(files.flatMap(({ file, standsFor }) => (standsFor ? [[file.name, standsFor]] : [])));
  if (originals.size === 0) return analysis;
  const { input } = analysis;
  const readings = input.imported.files.map((reading) => {
    const original = originals.get(reading.name);
    return original ? asTable(reading, original) : reading;
  });
  const imported = { ...input.imported, files: readings };
  return { ...analysis, recipe: recipe ?? analysis.recipe, input: { ...input, imported } };
}
