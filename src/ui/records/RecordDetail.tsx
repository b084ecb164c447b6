import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ReadRow, RecordRow } from '../../workers/lists/record-windows.ts';
import { countOf, formatCount } from '../../workers/shared.ts';
import { IconButton } from '../components/Button.tsx';

const [POOR, FAIR] = [20, 30];

interface Stretch {
  readonly start: number;
  readonly grade: 'poor' | 'fair' | 'good';
  end: number;
}

function stretchesOf(scores: readonly number[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const [at, score] of scores.entries()) {
    const grade = score < POOR ? 'poor' : score < FAIR ? 'fair' : 'good';
    const last = stretches.at(-1);
    if (last?.grade === grade) last.end++;
    else stretches.push({ start: at, end: at + 1, grade });
  }
  return stretches;
}

function Read({ title, read }: { readonly title: string; readonly read: ReadRow }): ReactElement {
  const { length, sequence, qualities = '' } = read;
  const scores = Array.from(qualities, (sign) => sign.charCodeAt(0) - 33);
  const errors = scores.reduce((sum, score) => sum + 10 ** (-score / 10), 0);
  const facts = [
    `${formatCount(length)} nt${sequence.length < length ? `, of which ${formatCount(sequence.length)} are shown` : ''}`,
    ...(scores.length > 0 ? [`${errors.toFixed(2)} expected errors`] : []),
  ];
  return (
    <div>
      <h4 className="hint">
        {title} · {facts.join(' · ')}
      </h4>
      <p className="mono record-letters">
        {scores.length === 0
          ? sequence
          : stretchesOf(scores).map(({ start, end, grade }) => (
              <span
                key={start}
                data-grade={grade}
                title={`Q ${scores.slice(start, Math.min(end, start + 30)).join(' ')}`}
              >
                {sequence.slice(start, end)}
              </span>
            ))}
      </p>
    </div>
  );
}

interface RecordDetailProps {
  readonly row: RecordRow;
  readonly onClose: () => void;
}

export function RecordDetail({ row, onClose }: RecordDetailProps): ReactElement {
  const { id, place, count, sample, file, attributes, qualities, mate } = row;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="record-detail stack" aria-label="Chosen record" tabIndex={0}>
      <div className="row">
        <h3 className="grow truncate">{id}</h3>
        <IconButton icon={X} label="Close this record" onClick={onClose} />
      </div>
      <p className="hint figures">
        Record {formatCount(place + 1)} · {countOf(count, 'read')} · {sample} · from {file}
      </p>
      <Read title={mate ? 'First mate' : 'Sequence'} read={row} />
      {mate && <Read title="Second mate" read={mate} />}
      {qualities && (
        <p className="hint record-letters">
          Quality: <span data-grade="poor">below {POOR}</span> <span data-grade="fair">below {FAIR}</span>
        </p>
      )}
      {attributes.size > 0 && (
        <dl className="record-attributes">
          {[...attributes].map(([key, value]) => (
            <div key={key}>
              <dt className="hint">{key}</dt>
              <dd className="mono">{value}</dd>
            </div>
          ))}
        </dl>
      )}
    </section>
  );
}
