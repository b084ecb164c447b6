import type { SampleSheet } from '../model/sheets.ts';
import type { Table } from '../model/table.ts';
import type { Context } from '../tasks/context.ts';
import { namesOf } from '../taxa/names-of.ts';
import { writeTaxaTree } from '../taxa/taxa-tree.ts';
import { writeBiom } from './biom.ts';
import type { ByteStream } from './byte-source.ts';
import { writeWideTable } from './wide-table.ts';

export interface NameFile {
  /** No step's report can have it: ids hold no plus sign, and reports are CSV. */
  readonly fileName: string;
  readonly title: string;
  readonly description: string;
  write(context: Context): ByteStream;
}

export const TABLE_WITH_NAMES = 'table+names.csv';

/** The results that a table has only if its variants have names. */
export function nameFiles(table: Table, sampleSheet?: SampleSheet): NameFile[] {
  const naming = namesOf(table).at(-1)?.naming;
  if (!naming) return [];
  const files: NameFile[] = [
    {
      fileName: TABLE_WITH_NAMES,
      title: 'Table with names',
      description: 'A column for each sample, with replicates summed, and one for each rank.',
      write: (context) => writeWideTable(table, context, { replicates: 'sum', sampleSheet }),
    },
    {
      fileName: 'taxa.nwk',
      title: 'Tree of the taxa',
      description: 'The taxa found and their ancestors, as Newick.',
      write: (context) => writeTaxaTree(table, naming, context),
    },
  ];
  if (table.names?.some((names) => names.naming.metadata)) {
    files.push({
      fileName: 'table+frogs.biom',
      title: 'BIOM for FROGS',
      description: 'With each hit and bootstrap value, which other readers of BIOM may refuse.',
      write: (context) => writeBiom(table, context, { forFrogs: true }),
    });
  }
  return files;
}
