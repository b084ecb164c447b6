export const PROJECT_ENDING = '.swarmscope';
/** The first entry of a project file. */
export const MANIFEST = 'swarmscope-project.json';

/** Where a zip archive has the name of its first entry. */
export const ZIP_NAME_START = 30;
export const PROJECT_HEAD_BYTES = ZIP_NAME_START + MANIFEST.length;

export function startsWithEntry(head: Uint8Array, entry: string): boolean {
  const start = String.fromCharCode(...head.subarray(0, ZIP_NAME_START + entry.length));
  return start.startsWith('PK') && start.slice(ZIP_NAME_START) === entry;
}

/** By its content; or by its name, so that a damaged one is reported as a project. */
export function isProjectFile(name: string, head: Uint8Array): boolean {
  return name.toLowerCase().endsWith(PROJECT_ENDING) || startsWithEntry(head, MANIFEST);
}
