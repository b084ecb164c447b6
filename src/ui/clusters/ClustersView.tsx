import './ClustersView.css';
import { Maximize2, Minimize2 } from 'lucide-react';
import { type ComponentType, lazy, type ReactElement, Suspense, useEffect, useState } from 'react';
import { IconButton } from '../components/Button.tsx';
import { SearchBox } from '../components/SearchBox.tsx';
import { useListQuery } from '../components/virtual-table/use-list-query.ts';
import { useProject } from '../state/project.ts';
import { chooseVariant } from '../state/selection.ts';
import type { ViewProps } from '../views.ts';
import { ChosenCluster } from './ChosenCluster.tsx';
import { ClusterList } from './ClusterList.tsx';
import { ClusterOverview } from './ClusterOverview.tsx';
import { MemberTable } from './MemberTable.tsx';
import { NoClusters } from './NoClusters.tsx';
import { PositionPlot } from './PositionPlot.tsx';
import { type ClusterProps, useScope } from './scope.ts';

// Cytoscape is larger than all the rest of the page, so it is fetched apart from the first screen.
const loadNetworkPane = (): Promise<typeof import('../network/NetworkPane.tsx')> =>
  import('../network/NetworkPane.tsx');
const NetworkPane = lazy(async () => ({ default: (await loadNetworkPane()).NetworkPane }));
const Gallery = lazy(async () => ({ default: (await import('./Gallery.tsx')).Gallery }));

// The page is idle during the first run, and can load it then. A failure shows when the pane is needed.
const stopWaitingForRun = useProject.subscribe(() => {
  stopWaitingForRun();
  loadNetworkPane().catch(() => undefined);
});

const OF_ONE: Readonly<Record<string, ComponentType<ClusterProps> | undefined>> = {
  Network: NetworkPane,
  Members: MemberTable,
  Positions: PositionPlot,
};
const MODES = { 'This cluster': Object.keys(OF_ONE), 'All clusters': ['Statistics', 'Gallery', 'Overview'] };

function Clusters(props: ViewProps): ReactElement {
  const scope = useScope(props);
  const list = useListQuery();
  const [mode, setMode] = useState('Network');
  const [fillsWindow, setFillsWindow] = useState(false);
  useEffect(() => {
    // A menu that Escape has just closed prevents the default.
    const leave = (event: KeyboardEvent): unknown =>
      event.key === 'Escape' && !event.defaultPrevented && setFillsWindow(false);
    addEventListener('keydown', leave);
    return () => removeEventListener('keydown', leave);
  }, []);

  function open({ seedVariant, sample }: { seedVariant: number; sample?: number }): void {
    chooseVariant(seedVariant, sample);
    setMode('Network');
  }
  const view = OF_ONE[mode];
  return (
    <div
      className="clusters"
      data-fills-window={fillsWindow}
      data-by-sample={scope?.bySample}
      data-named={Boolean(scope?.names.length)}
    >
      <div className="toolbar">
        <SearchBox
          label="Search clusters"
          placeholder={scope?.names.length ? 'Id, name or sequence' : 'Id or sequence'}
          onSearch={list.setSearch}
        />
        {Object.entries(MODES).map(([group, modes]) => (
          <fieldset key={group} className="cluster-modes" aria-label={group} title={group}>
            {modes.map((name) => (
              <button key={name} type="button" aria-pressed={name === mode} onClick={() => setMode(name)}>
                {name}
              </button>
            ))}
          </fieldset>
        ))}
        <IconButton
          icon={fillsWindow ? Minimize2 : Maximize2}
          label={fillsWindow ? 'Back to the workbench' : 'Fill the window'}
          onClick={() => setFillsWindow(!fillsWindow)}
        />
      </div>
      {scope && (
        <div className="clusters-body" data-split={view !== undefined}>
          {(view || mode === 'Statistics') && <ClusterList scope={scope} list={list} isWhole={!view} />}
          {view && <ChosenCluster scope={scope} view={view} />}
          <Suspense>
            {mode === 'Gallery' && <Gallery scope={scope} search={list.query.search} onOpen={open} />}
          </Suspense>
          {mode === 'Overview' && <ClusterOverview scope={scope} onOpen={open} />}
        </div>
      )}
    </div>
  );
}

export function ClustersView(props: ViewProps): ReactElement {
  return props.stage.clusters?.count ? <Clusters {...props} /> : <NoClusters {...props} />;
}
