import type { Part } from '../components/Parts.tsx';
import { Composition } from './Composition.tsx';
import { Taxa } from './Taxa.tsx';
import { Threshold } from './Threshold.tsx';

/** Each is shown only for a stage that has names. */
export const TABS: readonly Part[] = [
  { id: 'composition', title: 'Composition', component: Composition },
  { id: 'taxa', title: 'Taxa', component: Taxa },
  { id: 'threshold', title: 'Threshold', component: Threshold },
];
