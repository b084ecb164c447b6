import { engine } from '../../workers/client.ts';
import type { SetupFile } from '../../workers/project/read-tables.ts';
import type { WholeProject } from '../../workers/queries/projects.ts';
import { isProjectFile, PROJECT_HEAD_BYTES } from '../../workers/saved.ts';
import { formatCount, listOf } from '../../workers/shared.ts';
import { reportError, runJob } from '../state/jobs.ts';
import { changeSetup, newKey, openSetup, useProject } from '../state/project.ts';
import { contentKey } from './contents.ts';
import { hasCrashed } from './crash-marks.ts';
import { keyFor } from './homes.ts';
import { useSaving, type Waiting } from './saving.ts';
import { type Loaded, loadProject, RECORD_VERSION, type StoredFile } from './store.ts';

export function missingFiles({ record, contents }: Loaded): StoredFile[] {
  return record.files.filter(({ key }) => !contents.has(key));
}

/** Runs a stored project with the files that there are: as it was saved, before its last change, or with no step on. */
export async function runStored(loaded: Loaded, how: 'saved' | 'before' | 'off' = 'saved'): Promise<void> {
  const { record, contents } = loaded;
  const stored = (how === 'before' && record.before) || record;
  const { view, ...work } = stored.work;
  const files = stored.files.flatMap(({ key, name, isSide }): SetupFile[] => {
    const content = contents.get(key);
    if (!content) return [];
    const entry = { id: newKey(), file: new File([content.blob], name), isSide, standsFor: content.standsFor };
    contentKey(entry, { ...work, files: [] }, key);
    return [entry];
  });
  const steps = work.recipe?.steps.map((step) => ({ ...step, off: true })) ?? [];
  const allOff = { swarmscope: 1, files: work.corrections, ...work.recipe, steps } as const;
  const setup = { ...work, recipe: how === 'off' ? allOff : work.recipe, files, key: keyFor(record) };
  if ((await openSetup(setup, view)) || how !== 'saved' || !record.before || useProject.getState().pending) return;
  const again = await loadProject(record.id).catch(() => undefined);
  if (again) useSaving.setState({ waiting: { ...again, hasCrashed: false, hasFailed: true } });
}

/** Opens a project of this browser, unless the user has first to add files or to answer for a crash. */
export async function openSaved(id: string, isWanted: () => boolean): Promise<void> {
  const loaded = await loadProject(id).catch(() => undefined);
  if (!isWanted()) return;
  if (!loaded) {
    throw new Error(
      'This project is not stored in this browser. A link does not carry its data: to move a project, save it as a project file.',
    );
  }
  if (loaded.record.version > RECORD_VERSION) {
    throw new Error('This project was saved by a newer version of Swarmscope. Update Swarmscope to open it.');
  }
  const waiting = { ...loaded, hasCrashed: hasCrashed(id) };
  if (waiting.hasCrashed || missingFiles(loaded).length > 0) useSaving.setState({ waiting });
  else await runStored(loaded);
}

/** Takes those of the files that the waiting project lacks. False if there is none among them. */
export function supplyFiles(waiting: Waiting, files: readonly File[]): boolean {
  const matches = missingFiles(waiting).flatMap((wanted) => {
    const file = files.find(({ name }) => name === wanted.name);
    return file ? [{ wanted, file }] : [];
  });
  if (matches.length === 0) return false;
  const other = matches.find(({ wanted, file }) => wanted.size !== file.size);
  if (other) {
    const sizes = `it has ${formatCount(other.file.size)} bytes, not ${formatCount(other.wanted.size)}`;
    reportError(`${other.file.name}: This is not the file that the project was made from: ${sizes}.`);
    return true;
  }
  const added = matches.map(({ wanted, file }) => [wanted.key, { blob: file }] as const);
  const next = { ...waiting, contents: new Map([...waiting.contents, ...added]) };
  if (next.hasCrashed || missingFiles(next).length > 0) useSaving.setState({ waiting: next });
  else void runStored(next);
  return true;
}

async function isProject(file: File): Promise<boolean> {
  // A file that cannot be read is for the import to report.
  const head = await file
    .slice(0, PROJECT_HEAD_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return isProjectFile(file.name, new Uint8Array(head));
}

async function openProjectFile(file: File, others: readonly File[]): Promise<void> {
  const outcome = await runJob<WholeProject>((job, listener) => engine.readProject(job, listener, file));
  if (outcome.status !== 'done') return;
  const { files, view, ...work } = outcome.value;
  const entries = files.map((entry) => ({ ...entry, id: newKey() }));
  const isOpen = await openSetup({ ...work, files: entries, key: newKey() }, view);
  if (!isOpen || others.length === 0) return;
  const { setup } = useProject.getState();
  const known = new Map(setup.files.map((entry) => [entry.file.name, entry]));
  for (const other of others)
    known.set(other.name, { id: newKey(), file: other, isSide: known.get(other.name)?.isSide });
  await changeSetup({ ...setup, files: [...known.values()] });
}

/**
 * Opens the project file among the files, and adds the others to it. Also takes the files that a stored project is
 * waiting for. False if the files are neither, and so are still to be opened.
 */
export async function openIfProjectFile(files: readonly File[]): Promise<boolean> {
  const areProjects = await Promise.all(files.map(isProject));
  const [projects, others] = [true, false].map((wanted) => files.filter((_, place) => areProjects[place] === wanted));
  if (projects.length === 0) {
    const { waiting } = useSaving.getState();
    return waiting !== undefined && supplyFiles(waiting, files);
  }
  if (projects.length > 1) reportError(`${listOf(projects.map(({ name }) => name))} are all projects. Open only one.`);
  else await openProjectFile(projects[0], others);
  return true;
}
