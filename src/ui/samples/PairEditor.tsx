import { Files } from 'lucide-react';
import { type ReactElement, useCallback, useState } from 'react';
import { engine } from '../../workers/client.ts';
import type { ReadFile } from '../../workers/queries/runs.ts';
import { countOf } from '../../workers/shared.ts';
import { Button } from '../components/Button.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { TypedInput } from '../components/fields.tsx';
import { renameSample, setMate } from '../state/runs.ts';
import { useQuery } from '../state/use-query.ts';
import type { ViewProps } from '../views.ts';

const PAGE = 50;

function SampleCell({ read }: { readonly read: ReadFile }): ReactElement {
  const { file, sample, givenSample, rows } = read;
  if (rows > 0) return <span className="hint">By {countOf(rows, 'row')} of the sheet</span>;
  if (givenSample === undefined) return <span className="hint">As the headers say</span>;
  const rename = (name: string): void => renameSample(read, givenSample, name);
  return <TypedInput aria-label={`Sample of ${file}`} data-wide value={sample} onCommit={rename} />;
}

/** Which files are mates, and which sample each file or pair is. */
export function PairEditor({ overview }: ViewProps): ReactElement | null {
  const [most, setMost] = useState(PAGE);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the pairs follow each run
  const { value: reads } = useQuery(useCallback(() => engine.readFiles(), [overview]));
  if (!reads) return null;
  if (reads.length === 0)
    return <EmptyState icon={Files} title="No files of reads" advice="Drop FASTQ or FASTA files to pair them here." />;
  const names = [...new Set(reads.flatMap(({ file, mateFile = file }) => [file, mateFile]))];
  return (
    <>
      <p className="hint">
        Files are paired by a fastqinfo, or else by their names and read ids. Without tags, each file or pair is a
        sample, and those of one name are pooled.
      </p>
      <div className="plain-table sheet-editor">
        <table aria-label="Read files">
          <thead>
            <tr>
              <th>Reads, or first mates</th>
              <th data-text>Second mates</th>
              <th data-text>Sample</th>
            </tr>
          </thead>
          <tbody>
            {reads.slice(0, most).map((read) => (
              <tr key={read.file}>
                <th scope="row" title={read.file}>
                  {read.file}
                </th>
                <td data-text>
                  <select
                    className="input"
                    data-wide
                    aria-label={`Second mates of ${read.file}`}
                    value={read.mateFile ?? ''}
                    onChange={({ target }) => setMate(read, target.value || undefined, reads)}
                  >
                    <option value="">None</option>
                    {read.mateFile === read.file && <option value={read.file}>In the same file</option>}
                    {names
                      .filter((name) => name !== read.file)
                      .map((name) => (
                        <option key={name} value={name}>
                          {name}
                        </option>
                      ))}
                  </select>
                </td>
                <td data-text>
                  <SampleCell read={read} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {reads.length > most && <Button onClick={() => setMost(most + PAGE)}>Show more</Button>}
    </>
  );
}
