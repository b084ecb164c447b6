import { Download, Tags, Trash2 } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { countOf, formatSize } from '../../workers/shared.ts';
import { Button, IconButton } from '../components/Button.tsx';
import { Notes } from '../components/Notes.tsx';
import { saveFile } from '../components/save-file.ts';
import { deleteDatabank, type KeptDatabank, listDatabanks, useShelf } from './shelf.ts';

export interface UseProps {
  /** Absent without a project. */
  readonly onUse?: (databank: KeptDatabank) => void;
}

function Entry({ databank, onUse }: UseProps & { readonly databank: KeptDatabank }): ReactElement {
  const { archive, name, version, sequences, savedAt } = databank;
  const [isAsking, setAsking] = useState(false);
  const title = `${name} ${version}`;
  const facts = [countOf(sequences, 'sequence'), formatSize(archive.size), new Date(savedAt).toLocaleDateString()];
  return (
    <li className="row wrapping">
      <strong className="truncate">{title}</strong>
      <span className="hint figures grow">
        {isAsking ? 'Projects that use it keep their copies.' : facts.join(' · ')}
      </span>
      {isAsking ? (
        <div className="row">
          <Button onClick={() => deleteDatabank(databank)}>Delete for good</Button>
          <Button look="quiet" autoFocus onClick={() => setAsking(false)}>
            Keep it
          </Button>
        </div>
      ) : (
        <div className="row">
          {onUse && (
            <Button icon={Tags} aria-label={`Use ${title} in this project`} onClick={() => onUse(databank)}>
              Use in this project
            </Button>
          )}
          <IconButton icon={Download} label={`Export ${title}`} onClick={() => saveFile(archive, archive.name)} />
          <IconButton icon={Trash2} label={`Delete ${title}`} onClick={() => setAsking(true)} />
        </div>
      )}
    </li>
  );
}

export function KeptDatabanks({ onUse }: UseProps): ReactElement | null {
  const { kept, problem } = useShelf();
  useEffect(() => void listDatabanks(), []);
  if (kept.length === 0 && !problem) return null;
  return (
    <section className="stack" aria-label="Kept in this browser">
      <h3 className="eyebrow">Kept in this browser</h3>
      <Notes notes={problem ? [{ level: 'warning', text: problem }] : []} />
      <ul className="databank-list">
        {kept.map((databank) => (
          <Entry key={databank.archive.name} databank={databank} onUse={onUse} />
        ))}
      </ul>
      {!onUse && kept.length > 0 && <p className="hint">Open your data, and come back here to name its variants.</p>}
    </section>
  );
}
