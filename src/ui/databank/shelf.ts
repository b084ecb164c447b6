// The databanks that this browser keeps. They have a database of their own, apart from that of the projects.
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { create } from 'zustand';

export interface KeptDatabank {
  /** Its name is the key. */
  readonly archive: File;
  readonly name: string;
  readonly version: string;
  readonly sequences: number;
  readonly hasTaxids: boolean;
  /** In milliseconds since 1970. */
  readonly savedAt: number;
}

interface Schema extends DBSchema {
  databanks: { key: string; value: KeptDatabank };
}

export const useShelf = create<{ readonly kept: readonly KeptDatabank[]; readonly problem?: string }>(() => ({
  kept: [],
}));

/** Makes a change, and lists what is there afterwards. Tells whether that worked. */
async function withShelf(
  failure: string,
  change?: (database: IDBPDatabase<Schema>) => Promise<unknown>,
): Promise<boolean> {
  let database: IDBPDatabase<Schema> | undefined;
  try {
    database = await openDB<Schema>('swarmscope-databanks', undefined, {
      upgrade: (created) => void created.createObjectStore('databanks'),
    });
    await change?.(database);
    const kept = await database.getAll('databanks');
    useShelf.setState({ kept: kept.sort((a, b) => b.savedAt - a.savedAt), problem: undefined });
    return true;
  } catch {
    useShelf.setState({ problem: failure });
    return false;
  } finally {
    database?.close();
  }
}

export function listDatabanks(): Promise<boolean> {
  return withShelf('This browser cannot keep databanks. Export the archive instead.');
}

export function keepDatabank(databank: KeptDatabank): Promise<boolean> {
  const failure =
    'The browser did not keep the databank: its storage may be full or switched off. Export the archive instead.';
  return withShelf(failure, (database) => database.put('databanks', databank, databank.archive.name));
}

export function deleteDatabank({ archive }: KeptDatabank): Promise<boolean> {
  return withShelf('The databank could not be deleted.', (database) => database.delete('databanks', archive.name));
}
