import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commands } from '../../../src/cli/commands.ts';
import { textOfFile } from '../../../src/cli/testing/obi.ts';
import { referencePath } from '../../support/programs.ts';

export function referenceText(...path: readonly string[]): string {
  return textOfFile(referencePath('obitools', ...path));
}

/** FASTA records, each as its text, sorted. */
export function inAnyOrder(fasta: string): string[] {
  return fasta.split(/^(?=>)/m).sort();
}

export function idsIn(fasta: string): string[] {
  return Array.from(fasta.matchAll(/^>(\S+)/gm), ([, id]) => id);
}

/**
 * Runs drop-ins in this process, in a folder of the reference data. `line` is split at blanks, except within '…'.
 * `|` hands a command's output to the next. Returns the last one's output, or the file `result` that it wrote with
 * `OUT/` before its name.
 */
export async function runLine(folder: string, line: string, result = 'out'): Promise<string> {
  const [scratch, before] = [mkdtempSync(join(tmpdir(), 'swarmscope-obi-')), process.cwd()];
  process.chdir(referencePath('obitools', folder));
  try {
    const parts = line.split(' | ');
    for (const [index, part] of parts.entries()) {
      const words = Array.from(part.matchAll(/'([^']*)'|\S+/g), ([word, inQuotes]) => inQuotes ?? word);
      const [name, ...args] = words.map((word) => word.replace(/^OUT\//, `${scratch}/`));
      const out = join(scratch, index === parts.length - 1 ? 'out' : `piped${index}`);
      const piped = index > 0 ? [join(scratch, `piped${index - 1}`)] : [];
      const command = await commands.find((entry) => entry.name === name)?.load();
      await command?.main(['--silent-warning', '--max-cpu', '1', '--out', out, ...args, ...piped]);
    }
    return textOfFile(join(scratch, result));
  } finally {
    process.chdir(before);
    rmSync(scratch, { recursive: true });
  }
}

/** A command line, and the reference file that it must give; with `OUT/` in the line, it writes a file of that name. */
export type Row = readonly [line: string, expected: string, compare?: 'order-free'];

export function checkRows(folder: string, rows: readonly Row[]): void {
  for (const [line, expected, compare] of rows) {
    test.sequential(`${folder}: ${line} gives ${expected}`, async () => {
      const ours = await runLine(folder, line, line.includes('OUT/') ? expected : undefined);
      const theirs = referenceText(folder, expected);
      if (compare) expect(inAnyOrder(ours)).toEqual(inAnyOrder(theirs));
      else if (ours !== theirs) expect(ours.split('\n')).toEqual(theirs.split('\n'));
    });
  }
}
