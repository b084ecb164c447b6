import type { ReactElement } from 'react';
import { Card } from '../components/Cards.tsx';
import { useProject } from '../state/project.ts';
import { projectFileName, saveProjectFile } from './project-file.ts';

export function ProjectCard({ onStart }: { readonly onStart: () => void }): ReactElement {
  return (
    <Card
      title="Project file"
      description="The data, all steps and this view, to open here or on another computer."
      tag={projectFileName(useProject.getState().setup)}
      onClick={() => {
        onStart();
        void saveProjectFile();
      }}
    />
  );
}
