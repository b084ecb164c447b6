import type { ReactElement } from 'react';
import type { ViewProps } from '../views.ts';
import { NamesChooser, RankChooser } from './NamesControls.tsx';

export function Composition({ stage }: ViewProps): ReactElement {
  return (
    <div className="row wrapping">
      <NamesChooser all={stage.names} />
      <RankChooser all={stage.names} />
    </div>
  );
}
