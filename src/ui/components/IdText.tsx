import type { ReactElement } from 'react';

/** A sequencer's read ids differ only in their last fields. */
const READ_ID = /:\d+:\d+:\d+/;

/** An id in a narrow place, cut at whichever end tells less. */
export function IdText({ id, title }: { readonly id: string; readonly title?: string }): ReactElement {
  if (!READ_ID.test(id))
    return (
      <span className="truncate" title={title}>
        {id}
      </span>
    );
  return (
    <span className="truncate" title={title} dir="rtl" style={{ display: 'block', textAlign: 'left' }}>
      <bdi dir="ltr">{id}</bdi>
    </span>
  );
}
