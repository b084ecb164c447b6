import type { Part } from '../components/Parts.tsx';
import { Composition } from './Composition.tsx';

/** Each is shown only for a stage that has names. */
export const TABS: readonly Part[] = [{ id: 'composition', title: 'Composition', component: Composition }];
