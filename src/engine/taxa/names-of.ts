import type { GivenNames } from '../model/naming.ts';
import type { Table } from '../model/table.ts';

/** Every set of names that a table's variants have, the latest last. */
export function namesOf(table: Table): readonly GivenNames[] {
  return table.names ?? [];
}
