import { type ReactElement, useCallback, useMemo } from 'react';
import { engine } from '../../workers/client.ts';
import type { MemberRow } from '../../workers/queries/cluster-members.ts';
import { countOf, formatCount } from '../../workers/shared.ts';
import { IdText } from '../components/IdText.tsx';
import type { Column } from '../components/virtual-table/column.ts';
import { useListQuery } from '../components/virtual-table/use-list-query.ts';
import { VirtualTable } from '../components/virtual-table/VirtualTable.tsx';
import { useChosenNames } from '../state/names.ts';
import { chooseVariant, useSelection } from '../state/selection.ts';
import { useQuery } from '../state/use-query.ts';
import { taxonColumn } from '../taxonomy/taxon-column.tsx';
import type { ClusterProps } from './scope.ts';

const whole = (text = ''): ReactElement => <span title={text}>{text}</span>;

const COLUMNS: readonly Column<MemberRow>[] = [
  { id: 'id', title: 'Amplicon', width: 118, isText: true, cell: ({ id }) => <IdText id={id} title={id} /> },
  { id: 'reads', title: 'Reads', width: 80, cell: ({ reads }) => formatCount(reads) },
  {
    id: 'depth',
    title: 'Generation',
    help: 'Links from the seed; a graft counts as one',
    width: 96,
    cell: ({ depth }) => depth,
  },
  { id: 'parent', title: 'Parent', width: 108, isText: true, cell: ({ link }) => whole(link?.parentId) },
  {
    id: 'differences',
    title: 'Differences',
    help: 'From the parent',
    width: 96,
    cell: ({ link }) => link?.differences,
  },
  {
    id: 'change',
    title: 'Change',
    help: 'From the parent, at its positions',
    width: 124,
    isText: true,
    cell: ({ link }) => whole(link?.change),
  },
  { id: 'isGraft', title: 'Graft', width: 62, cell: ({ link }) => link?.isGraft && 'yes' },
];

/** The whole network as a table: a row for each node, with its link towards the seed. */
export function MemberTable({ scope: { stage, names: all }, row: { cluster, sample } }: ClusterProps): ReactElement {
  const names = useChosenNames(all)?.names;
  const columns = useMemo(
    () => (names === undefined ? COLUMNS : COLUMNS.toSpliced(2, 0, taxonColumn(names, 150))),
    [names],
  );
  const { query, setSort } = useListQuery();
  const selection = useSelection((state) => state.selection);
  const source = useCallback(
    (start: number, end: number) => engine.memberRows({ stage, cluster }, query, start, end),
    [stage, cluster, query],
  );
  const { value: chosen } = useQuery(
    useCallback(
      async () => ({ selection, place: await engine.memberPlace({ stage, cluster }, query, selection.variant ?? -1) }),
      [stage, cluster, query, selection],
    ),
  );
  return (
    <VirtualTable
      label="Members"
      columns={columns}
      source={source}
      sort={query.sort}
      onSort={setSort}
      chosen={chosen}
      onChoose={({ variant }) => chooseVariant(variant, sample)}
      describeTotal={(total) => countOf(total, 'amplicon')}
      empty={null}
    />
  );
}
