import './HistoryView.css';
import type { ReactElement } from 'react';
import { type Part, Parts } from '../components/Parts.tsx';
import type { ViewProps } from '../views.ts';
import { AcrossSteps } from './AcrossSteps.tsx';
import { AfterEachStep } from './AfterEachStep.tsx';
import { FatePart } from './FatePart.tsx';
import { ReadLosses } from './ReadLosses.tsx';
import { ReadProfiles } from './ReadProfiles.tsx';
import { StepReports } from './StepReports.tsx';

const STEPS: Part = { id: 'steps', title: 'After each step', component: AfterEachStep };
const LOSSES: Part = { id: 'reads', title: 'Reads lost', component: ReadLosses };
const PROFILES: Part = { id: 'quality', title: 'Quality and length', component: ReadProfiles };

const LATER: readonly Part[] = [
  { id: 'across', title: 'By sample or variant', component: AcrossSteps },
  { id: 'fate', title: 'Follow one', component: FatePart, needsTable: true },
  { id: 'removed', title: 'Removed and reports', component: StepReports },
];

export function HistoryView(props: ViewProps): ReactElement {
  const ofRecords = props.overview.steps.flatMap(({ records }) => records ?? []);
  const losses = ofRecords.some(({ account }) => account) ? [LOSSES] : [];
  const parts = [STEPS, ...losses, ...(ofRecords.length > 0 ? [PROFILES] : []), ...LATER];
  return <Parts view="history" parts={parts} {...props} />;
}
