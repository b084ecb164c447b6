import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { inScratchFolder, PROJECT, runProgram } from '../support/programs.ts';

const [, EXAMPLE] = /```ts\n(.*?)```/s.exec(readFileSync(join(PROJECT, 'docs/library.md'), 'utf8'));
const QUIETLY = ['--no-audit', '--no-fund', '--prefer-offline'];

/** Without the project's own tools, which npm puts on the PATH of its scripts. */
const USERS_PATH = process.env.PATH.split(':').filter((path) => !path.includes('node_modules'));
const PLAIN_SHELL = ['env', `PATH=${USERS_PATH.join(':')}`];

async function outputOf(command, folder, stdin?) {
  const { status, stdout, stderr } = await runProgram([...PLAIN_SHELL, ...command], folder, stdin);
  expect(status, stdout + stderr).toBe(0);
  return String(stdout);
}

async function expectWorkingProgram(program, folder) {
  const fasta = '>big_9\nACGTACGTAC\n>near_2\nACGTACGTAA\n';
  expect(await outputOf([program, 'swarm', '-t', '2', '-l', '/dev/null'], folder, fasta)).toBe('big_9 near_2\n');
  writeFileSync(join(folder, 'keep.lua'), 'function worker(s) return s end');
  expect(await outputOf([program, 'obiscript', '-S', 'keep.lua'], folder, fasta)).toContain('acgtacgtaa');

  const server = spawn(program, ['--port', '0'], { cwd: folder });
  try {
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, 'data')));
    const page = await (await fetch(address)).text();
    const parts = [...page.matchAll(/(?:src|href)="(\.\/[^"]+)"/g)].map(([, path]) => path);
    expect(parts.length).toBeGreaterThan(2);
    for (const path of [...parts, 'service-worker.js']) expect((await fetch(address + path)).status, path).toBe(200);
  } finally {
    server.kill();
  }
}

test("from npm pack: the page, the commands, and the manual's example with its types", () =>
  inScratchFolder(async (folder) => {
    // From a copy, as packing would build anew under the other tests.
    const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
    const [source, user] = [join(folder, 'source'), join(folder, 'user')];
    for (const path of [source, user]) mkdirSync(path);
    await outputOf(['cp', '-r', 'dist', 'src', 'README.md', 'LICENSE', source], PROJECT);
    writeFileSync(join(source, 'package.json'), JSON.stringify(manifest));
    const packed = (await outputOf(['npm', 'pack', '--silent'], source)).trim();
    writeFileSync(join(user, 'package.json'), '{}');
    await outputOf(['npm', 'install', ...QUIETLY, join(source, packed)], user);
    expect(readdirSync(join(user, 'node_modules/swarmscope')).sort()).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'package.json',
    ]);
    await expectWorkingProgram(join(user, 'node_modules/.bin/swarmscope'), user);

    const compile = [join(PROJECT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022'];
    writeFileSync(join(user, 'example.mts'), EXAMPLE);
    await outputOf([...compile, 'example.mts'], user);
    const promised = EXAMPLE.split('\n')
      .slice(1)
      .flatMap((line) => (line.startsWith('// ') ? `${line.slice(3)}\n` : []));
    expect(await outputOf(['node', 'example.mjs'], user)).toBe(promised.join(''));
    writeFileSync(join(user, 'wrong.mts'), EXAMPLE.replace('sample, reads } of', 'sample, raeds: reads } of'));
    expect(String((await runProgram([...compile, 'wrong.mts'], user)).stdout)).toContain("'raeds' does not exist");
  }));

test('from a git URL: the page and the commands', () =>
  inScratchFolder(async (folder) => {
    // Of the files as they are now, committed or not.
    const git = [
      'git',
      '--git-dir',
      join(folder, 'source.git'),
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@localhost',
    ];
    await outputOf([...git, 'init', '--bare'], folder);
    await outputOf([...git, '--work-tree', '.', 'add', '--all'], PROJECT);
    await outputOf([...git, '--work-tree', '.', 'commit', '--quiet', '--no-gpg-sign', '-m', 'All'], PROJECT);
    const address = `git+${pathToFileURL(join(folder, 'source.git'))}`;
    await outputOf(['npm', 'install', '--global', '--prefix', folder, ...QUIETLY, address], folder);
    await expectWorkingProgram(join(folder, 'bin/swarmscope'), folder);
  }));
