import { engine } from '../../workers/client.ts';
import { PROJECT_ENDING } from '../../workers/saved.ts';
import { projectTitle, type Setup, useProject } from '../state/project.ts';
import { currentView } from '../state/view.ts';
import { download } from './download.ts';

export function projectFileName(setup: Setup): string {
  const words = projectTitle(setup).match(/[\p{L}\p{N}_]+/gu) ?? ['project'];
  return `${words.join('-').slice(0, 60)}${PROJECT_ENDING}`;
}

export async function saveProjectFile(): Promise<void> {
  const { setup, overview } = useProject.getState();
  if (!overview) return;
  const { files, title, recipe, edits } = setup;
  const project = { files, title, recipe, edits, view: currentView(overview) };
  await download(projectFileName(setup), (...job) => engine.writeProject(...job, project));
}
