import type { GivenNames } from '../model/naming.ts';
import type { Table } from '../model/table.ts';

/** Every set of names that a table's variants have, the latest last. */
export function namesOf(table: Table): readonly GivenNames[] {
  return table.names ?? [];
}

/** Each one's method, numbered where several have the same. */
export function labelsOf(all: readonly GivenNames[]): string[] {
  const methods = all.map(({ naming }) => naming.method);
  return methods.map((method, place) => {
    const earlier = methods.slice(0, place).filter((other) => other === method).length;
    return earlier > 0 ? `${method}, ${earlier + 1}` : method;
  });
}
