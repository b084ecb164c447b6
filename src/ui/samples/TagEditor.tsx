import { Download, Tags } from 'lucide-react';
import { type ReactElement, useCallback, useEffect, useState } from 'react';
import { engine } from '../../workers/client.ts';
import { Button } from '../components/Button.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { Segments } from '../components/Segments.tsx';
import { saveFile } from '../components/save-file.ts';
import { startRunSheet, useSheetDraft } from '../state/runs.ts';
import { useQuery } from '../state/use-query.ts';
import type { ViewProps } from '../views.ts';
import { TagTable } from './TagTable.tsx';

function NoSheet({ hasReads }: { readonly hasReads: boolean }): ReactElement {
  const advice = hasReads
    ? 'If the reads still have tags or primers, drop a fastqinfo, a fastainfo or an ngsfilter sheet, or write one here.'
    : 'Tags and primers are for raw reads. Drop FASTQ files with their fastqinfo or ngsfilter sheet.';
  return (
    <EmptyState icon={Tags} title="No tags or primers" advice={advice}>
      {hasReads && (
        <Button look="primary" onClick={async () => startRunSheet(await engine.readFiles())}>
          Start a sheet
        </Button>
      )}
    </EmptyState>
  );
}

/** The sheets by which reads are demultiplexed or trimmed. */
export function TagEditor({ overview }: ViewProps): ReactElement | null {
  const [wanted, setWanted] = useState(0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the sheets follow each run
  const { value: sheets, isStale } = useQuery(useCallback(() => engine.runSheets(), [overview]));
  const { draft, was, isRun } = useSheetDraft();
  useEffect(() => {
    if (isRun && !isStale) useSheetDraft.setState({}, true);
  }, [isRun, isStale]);
  if (!sheets) return null;
  if (sheets.length === 0) return <NoSheet hasReads={overview.isRecords} />;
  const place = Math.min(wanted, sheets.length - 1);
  const { sheet, findings } = sheets[place];
  const shown = draft && [was, draft.file].includes(sheet.file) ? draft : sheet;
  const choices = sheets.map((one, index) => ({ value: String(index), title: one.sheet.file }));
  const parameters = (sheet.parameters ?? []).map(({ cells }) => cells.join(' ')).join(', ');
  return (
    <>
      <div className="row wrapping">
        <Segments
          label="Sheet"
          value={String(place)}
          choices={choices}
          onChange={(value) => setWanted(Number(value))}
        />
        <span className="grow" />
        <Button icon={Download} onClick={async () => saveFile(await engine.fastqinfo(), 'fastqinfo.csv')}>
          Download as fastqinfo
        </Button>
      </div>
      <p className="hint">
        A row for each PCR. Give tags and primers as they were ordered, 5′ to 3′, and leave out those that the reads
        lack. Edits change the project's copy of the sheet, not your file.{parameters && ` Parameters: ${parameters}.`}
      </p>
      <TagTable sheet={shown} findings={shown.rows.length === sheet.rows.length ? findings : []} />
    </>
  );
}
