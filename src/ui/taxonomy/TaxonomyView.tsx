import type { ReactElement } from 'react';
import { Parts } from '../components/Parts.tsx';
import type { ViewProps } from '../views.ts';
import { NoNames } from './NoNames.tsx';
import { TABS } from './tabs.ts';

export function TaxonomyView(props: ViewProps): ReactElement {
  const hasNames = props.stage.names.length > 0;
  return hasNames ? <Parts view="taxonomy" parts={TABS} {...props} /> : <NoNames {...props} />;
}
