import './RecordsView.css';
import type { ReactElement } from 'react';
import { type Part, Parts } from '../components/Parts.tsx';
import { DownloadCards } from '../export/DownloadCards.tsx';
import { RecordDownloads } from '../export/RecordDownloads.tsx';
import type { ViewProps } from '../views.ts';
import { RecordBrowser } from './RecordBrowser.tsx';
import { RecordSummary } from './RecordSummary.tsx';

function Browse(props: ViewProps): ReactElement {
  const { key } = props.step.records ?? props.stage;
  return <RecordBrowser key={key} stage={key} step={props.step} />;
}

function Downloads({ step }: ViewProps): ReactElement {
  const { id, title, status, records, stage = records } = step;
  return (
    <>
      {stage && status === 'done' && <DownloadCards title={`From ${title}`} stepId={id} stage={records ?? stage} />}
      <RecordDownloads step={step} />
    </>
  );
}

const PARTS: readonly Part[] = [
  { id: 'browse', title: 'Browse', component: Browse },
  { id: 'summary', title: 'Summary', component: RecordSummary },
  { id: 'download', title: 'Download', component: Downloads },
];

/** The data as of any step, record by record. A table's variants are its records. */
export function RecordsView(props: ViewProps): ReactElement {
  return <Parts view="records" parts={PARTS} {...props} />;
}
