import './Parts.css';
import { Tabs } from 'radix-ui';
import type { ComponentType, ReactElement } from 'react';
import { showView, useView } from '../state/view.ts';
import { NoTable } from '../table/NoTable.tsx';
import type { ViewProps } from '../views.ts';
import { type Tab, TabList } from './Tabs.tsx';

export interface Part extends Tab {
  readonly component: ComponentType<ViewProps>;
  /** It gives way at a step that has only records. */
  readonly needsTable?: boolean;
}

interface PartsProps extends ViewProps {
  readonly view: string;
  readonly parts: readonly Part[];
}

/** A view made of parts, one in front. Each is a column that scrolls. */
export function Parts({ view, parts, ...props }: PartsProps): ReactElement {
  const wanted = useView((state) => state.parts[view]);
  const { id: part } = parts.find(({ id }) => id === wanted) ?? parts[0];
  return (
    <Tabs.Root className="parts" value={part} onValueChange={(id) => showView(view, id)}>
      <TabList label="Parts of this view" tabs={parts} />
      {parts.map(({ id, component: Content, needsTable }) => (
        <Tabs.Content key={id} value={id} className="part" tabIndex={-1}>
          {needsTable && !props.step.stage ? <NoTable {...props} /> : <Content {...props} />}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
