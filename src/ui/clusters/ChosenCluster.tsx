import { Network } from 'lucide-react';
import { type ComponentType, type ReactElement, Suspense, useCallback } from 'react';
import { engine } from '../../workers/client.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { useSelection } from '../state/selection.ts';
import { useQuery } from '../state/use-query.ts';
import { ClusterHeader } from './ClusterHeader.tsx';
import type { ClusterProps, Scope } from './scope.ts';

interface ChosenClusterProps {
  readonly scope: Scope;
  readonly view: ComponentType<ClusterProps>;
}

/** The cluster that holds the chosen amplicon, in one of its views. */
export function ChosenCluster({ scope, view: View }: ChosenClusterProps): ReactElement | null {
  const selection = useSelection((state) => state.selection);
  const { value } = useQuery(
    useCallback(
      async () => ({ scope, row: await engine.chosenCluster(scope.stage, selection, scope.titles) }),
      [scope, selection],
    ),
  );
  if (!value) return null;
  const { row } = value;
  if (!row) {
    return (
      <EmptyState icon={Network} title="The chosen variant is in no cluster" advice="Choose a cluster in the list." />
    );
  }
  return (
    <div className="chosen-cluster">
      <ClusterHeader row={row} scope={value.scope} />
      <Suspense>
        <View key={`${value.scope.clusteringStage} ${row.cluster}`} scope={value.scope} row={row} />
      </Suspense>
    </div>
  );
}
