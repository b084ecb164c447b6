import type { ReactElement } from 'react';

/** A sequencer's read ids differ only in their last numbers. What tools add after those is much the same for all. */
const READ_ID = /^(.*:\d+:\d+:\d+)(.*)/;

/** An id in a narrow place, cut at whichever end tells less. */
export function IdText({ id, title }: { readonly id: string; readonly title?: string }): ReactElement {
  const [, read, added] = READ_ID.exec(id) ?? [];
  if (!read)
    return (
      <span className="truncate" title={title}>
        {id}
      </span>
    );
  return (
    <span className="truncate" title={title} dir="rtl" style={{ display: 'block', textAlign: 'left' }}>
      <bdi dir="ltr">
        {read}
        {added && (
          <>
            <span aria-hidden>…</span>
            <span className="visually-hidden">{added}</span>
          </>
        )}
      </bdi>
    </span>
  );
}
