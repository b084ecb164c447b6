import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inScratchFolder, runProgram, swarmscope } from '../support/programs.ts';

const FASTA = '>kept\nACGTACGT\n>short\nACG\n';

/** util-linux's `script` gives the command a terminal, and prints all that appears on it. */
async function onTerminal(args: string, folder: string, typed = '') {
  const [node, program] = swarmscope();
  const command = ['env', `NODE=${node}`, `CLI=${program}`, 'script', '-qec', `"$NODE" "$CLI" ${args}`, '/dev/null'];
  const { status, stdout } = await runProgram(command, folder, typed);
  return { status, screen: String(stdout) };
}

test('progress shows on a terminal, and is erased before the result; a log has none', () =>
  inScratchFolder(async (folder) => {
    writeFileSync(join(folder, 'lake.fasta'), FASTA);
    const { screen } = await onTerminal('obicount --variants lake.fasta', folder);
    expect(screen).toContain('Reading lake.fasta');
    expect(screen.split('\r\x1b[K').at(-1)).toBe('entities,n\r\nvariants,2\r\n');
    expect((await runProgram(swarmscope('obicount', 'lake.fasta'), folder)).stderr).toBe('');
  }));

test.each([
  ['y\n', true],
  ['n\n', false],
  ['\n', false],
  ['\x04', false],
])("a recipe's script is shown, and after the answer %j it runs: %s", (typed, runs) =>
  inScratchFolder(async (folder) => {
    const script = 'function worker(s) if s:len() > 5 then return s end end';
    const recipe = { swarmscope: 1, steps: [{ use: 'lua-script', with: { script } }] };
    writeFileSync(join(folder, 'recipe.json'), JSON.stringify(recipe));
    writeFileSync(join(folder, 'lake.fasta'), FASTA);
    const { status, screen } = await onTerminal('run recipe.json lake.fasta --out out', folder, typed);
    expect(screen).toContain(script);
    expect(screen).toContain('Run it? [y/N]');
    const table = join(folder, 'out/table.csv');
    expect([status, existsSync(table)]).toEqual([runs ? 0 : 1, runs]);
    if (runs) expect(readFileSync(table, 'utf8').match(/\bACG\w*/gi)).toEqual(['ACGTACGT']);
    else expect(screen).toContain('The recipe was not run.');
  }),
);
