import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { Plugin } from 'vite';
import { bytecodeFolder, moduleScript } from '../src/cli/precompiled.ts';

/** A larger file is mostly data, which its bytecode would only repeat. */
const LARGEST_SOURCE = 1 << 20;

/** Of all the file's functions, which V8 otherwise compiles at their first call. */
export function bytecodeOf(source: string, name: string): Buffer {
  setFlagsFromString('--no-lazy');
  const script = moduleScript(source, name);
  // Bytecode is accepted only under the flags that were set when it was taken.
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** Writes the bytecode that the command line's launcher loads. */
export const bytecode: Plugin = {
  name: 'bytecode',
  writeBundle({ dir = '' }, bundle): void {
    const folder = bytecodeFolder(dir);
    mkdirSync(folder, { recursive: true });
    for (const [name, file] of Object.entries(bundle)) {
      if (file.type !== 'chunk' || file.code.length > LARGEST_SOURCE || (file.isEntry && file.name !== 'main'))
        continue;
      writeFileSync(join(folder, `${name}.bin`), bytecodeOf(file.code, name));
    }
  },
};
