import './SearchBox.css';
import { Search } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';

interface SearchBoxProps {
  readonly label: string;
  readonly placeholder: string;
  /** Called at a pause in typing. Must keep its identity between renders. */
  readonly onSearch: (text: string) => void;
  readonly onEnter?: (text: string) => void;
}

const PAUSE_MS = 180;

export function SearchBox({ label, placeholder, onSearch, onEnter }: SearchBoxProps): ReactElement {
  const [text, setText] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => onSearch(text.trim()), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text, onSearch]);
  return (
    <div className="search-box">
      <Search aria-hidden />
      <input
        type="search"
        className="input"
        aria-label={label}
        placeholder={placeholder}
        spellCheck={false}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || text.trim() === '' || !onEnter) return;
          // Or else the same key would press the button to which a closing dialog returns the focus.
          event.preventDefault();
          onEnter(text.trim());
        }}
      />
    </div>
  );
}
