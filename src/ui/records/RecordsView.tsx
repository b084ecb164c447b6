import './RecordsView.css';
import type { ReactElement } from 'react';
import { type Part, Parts } from '../components/Parts.tsx';
import { RecordDownloads } from '../export/RecordDownloads.tsx';
import type { ViewProps } from '../views.ts';
import { RecordBrowser } from './RecordBrowser.tsx';

function Browse(props: ViewProps): ReactElement {
  const { key } = props.step.records ?? props.stage;
  return <RecordBrowser key={key} stage={key} step={props.step} />;
}

const PARTS: readonly Part[] = [
  { id: 'browse', title: 'Browse', component: Browse },
  { id: 'download', title: 'Download', component: RecordDownloads },
];

/** The data as of any step, record by record. A table's variants are its records. */
export function RecordsView(props: ViewProps): ReactElement {
  return <Parts view="records" parts={PARTS} {...props} />;
}
