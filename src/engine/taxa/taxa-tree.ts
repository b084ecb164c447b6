import { LineageTree } from '../databank/lineage-tree.ts';
import type { ByteStream } from '../formats/byte-source.ts';
import { writeNewick } from '../formats/taxonomy/newick.ts';
import { gather } from '../model/columns.ts';
import type { Naming } from '../model/naming.ts';
import { inOrderOfAppearance } from '../model/row-groups.ts';
import type { Table } from '../model/table.ts';
import type { Context } from '../tasks/context.ts';
import { isName } from './rank-taxa.ts';

/** The taxa of the table's variants and their ancestors, as Newick. Names without a databank make their own tree. */
export async function* writeTaxaTree(table: Table, naming: Naming, { task }: Context): ByteStream {
  const { taxonomy, taxon, ranks, lineages, lineage } = naming;
  const variants = inOrderOfAppearance(table.variant, table.variants.ids.count);
  if (taxonomy && taxon) return yield* writeNewick(taxonomy, task, gather(taxon, variants));
  const tree = new LineageTree();
  for (const place of new Set(gather(lineage, variants))) {
    const names = lineages[place] ?? [];
    tree.add(names.slice(0, names.findLastIndex(isName) + 1));
  }
  yield* writeNewick(await tree.finish(naming.method, ranks, task), task);
}
