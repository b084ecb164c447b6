import './FileName.css';
import type { ReactElement } from 'react';

/** The end of the stem is what tells mates and replicates apart. Illumina's `_001` never does. */
const PARTS = /^(.{8,}?)(.{6})((?:_001)?(?:\.[a-z]\w{0,5}){1,2})$/i;

/** A name that does not fit loses its extension first, and then its middle. */
export function FileName({ name }: { readonly name: string }): ReactElement {
  const [, start, end, extension] = PARTS.exec(name) ?? [];
  if (!start) return <span className="truncate grow">{name}</span>;
  return (
    <span className="file-name grow">
      <span className="file-stem">
        <span className="truncate">{start}</span>
        <span>{end}</span>
      </span>
      <span>{extension}</span>
    </span>
  );
}
