import './CodeBox.css';
import { type ComponentProps, type ReactElement, useEffect, useRef } from 'react';

interface CodeBoxProps extends ComponentProps<'textarea'> {
  readonly value: string;
  /** Counted from 1. */
  readonly markedLine?: number;
}

/** A text box over a copy of its text, which gives it its height, its line numbers and the mark. Long lines wrap. */
export function CodeBox({ value, markedLine, ...rest }: CodeBoxProps): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const line = markedLine ? box.current?.querySelector<HTMLElement>('[data-marked]') : undefined;
    if (line) box.current?.scrollTo({ top: line.offsetTop - box.current.clientHeight / 2 });
  }, [markedLine]);
  const lines = value.split(/\r\n?|\n/).map((text, place) => ({ text, number: place + 1 }));
  return (
    <div className="code-box" ref={box}>
      <div className="code-sheet">
        <div aria-hidden>
          {lines.map(({ text, number }) => (
            <div key={number} className="code-line" data-line={number} data-marked={number === markedLine || undefined}>
              {text}
            </div>
          ))}
        </div>
        <textarea
          value={value}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          autoComplete="off"
          {...rest}
        />
      </div>
    </div>
  );
}
