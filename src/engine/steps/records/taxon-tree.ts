import type { ByteStream } from '../../formats/byte-source.ts';
import { writeNewick } from '../../formats/taxonomy/newick.ts';
import type { Records } from '../../model/records.ts';
import type { Taxonomy } from '../../model/taxonomy.ts';
import { taxonOf } from '../../records/taxids.ts';
import { forEachRecord } from '../../records/transform.ts';
import type { Download } from '../step.ts';

export function treeDownloads(records: Records, taxonomy: Taxonomy): Download[] {
  return [
    {
      name: 'tree',
      title: 'Tree of the taxa',
      description: 'The taxa of the selected records and their ancestors, as Newick.',
      extension: 'nwk',
      async *write(context): ByteStream {
        const taxa = new Set<number>();
        await forEachRecord(records, context, (record) => taxa.add(taxonOf(record, taxonomy)));
        yield* writeNewick(taxonomy, context.task, taxa);
      },
    },
    {
      name: 'taxonomy',
      title: 'Whole taxonomy',
      description: 'Every taxon of the taxonomy, as Newick.',
      extension: 'nwk',
      write: ({ task }) => writeNewick(taxonomy, task),
    },
  ];
}
