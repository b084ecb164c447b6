import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { referencePath } from '../../support/programs.ts';
import { runOurs } from '../harness.ts';

test.each(['silva30', 'type16s', 'unite102'])(
  "the archive of %s has fasta2RDP's files, byte for byte",
  async (bank) => {
    const path = (file: string) => referencePath('frogs', 'databanks', bank, file);
    const label = ['--name', 'db', '--bank-version', '1', '--ranks', 'R1,R2,R3,R4,R5,R6,R7'];
    // From the raw files, and from fasta2RDP's own output.
    for (const inputs of [['sequences.fasta', 'taxonomies.tsv'], ['rdp.fasta.gz']]) {
      const { status, written } = await runOurs('databank', { args: [...inputs.map(path), ...label] });
      expect(status).toBe(0);
      const archive = unzipSync(written['db_1.zip']);
      expect(strFromU8(archive['db_1/db_1.tax'], true)).toBe(readFileSync(path('rdp.tax'), 'latin1'));
      expect(strFromU8(archive['db_1/db_1.fasta'], true)).toBe(
        gunzipSync(readFileSync(path('rdp.fasta.gz'))).toString('latin1'),
      );
    }
  },
);
