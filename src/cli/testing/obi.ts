import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { commands } from '../commands.ts';
import { scratchFolder } from './scratch.ts';

export function textOfFile(path: string): string {
  const bytes = readFileSync(path);
  return (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).toString();
}

/**
 * Runs a drop-in in this process, in a folder with these files. Arguments may be one text, which is split at blanks.
 * Returns the files that it wrote or changed, unpacked; without `-o`, the main output is `out`.
 */
export async function runObi(
  line: string | readonly string[],
  files: Record<string, string | Uint8Array> = {},
): Promise<Record<string, string>> {
  const [name, ...args] = typeof line === 'string' ? line.split(' ') : line;
  const entry = commands.find((command) => command.name === name);
  if (!entry) throw new Error(`There is no command ${name}.`);
  const { main } = await entry.load();
  const [folder, before] = [scratchFolder(files)(), process.cwd()];
  process.chdir(folder);
  try {
    await main(['-o', 'out', '--max-cpu', '1', '--silent-warning', ...args]);
  } finally {
    process.chdir(before);
  }
  const written = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((file) => file.isFile())
    .map((file) => relative(folder, join(file.parentPath, file.name)))
    .filter((path) => !(path in files && Buffer.from(files[path]).equals(readFileSync(join(folder, path)))));
  return Object.fromEntries(written.map((path) => [path, textOfFile(join(folder, path))]));
}
