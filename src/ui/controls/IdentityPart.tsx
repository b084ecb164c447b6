import { type ReactElement, useState } from 'react';
import { Segments } from '../components/Segments.tsx';
import type { ViewProps } from '../views.ts';
import { METHOD_CHOICES, METHODS, type Method } from './clustering-methods.ts';
import { useFilterTarget } from './filter-target.ts';
import { IdentityFigure } from './IdentityFigure.tsx';

export function IdentityPart(props: ViewProps): ReactElement {
  const [method, setMethod] = useState<Method>('identity');
  const { use, parameter } = METHODS[method];
  // A swarm that denoises each sample is not the clustering that this plot is about.
  const target = useFilterTarget(props, [use], (step) => step.with?.bySample !== true);
  return (
    <IdentityFigure
      source={target.source.id}
      method={method}
      inUse={target.number(use, parameter)}
      note={target.note}
      onApply={(value) => target.apply({ [use]: { [parameter]: value } })}
    >
      <Segments label="Clustering" value={method} choices={METHOD_CHOICES} onChange={setMethod} />
    </IdentityFigure>
  );
}
