import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bytecodeOf } from '../../scripts/bytecode-plugin.ts';
import { bytecodeFolder, precompiledRequire } from './precompiled.ts';
import { scratchFolder } from './testing/scratch.ts';

test('files load once, and can require each other and Node', () => {
  const path = scratchFolder({
    'a.js': 'exports.early = "é"; exports.b = require("./b.js"); // no line end',
    'b.js': 'module.exports = [require("./a.js").early, require("node:path").basename(__filename), __dirname];',
  });
  const load = precompiledRequire(path());
  expect(load('./a.js')).toEqual({ early: 'é', b: ['é', 'b.js', path()] });
  expect(load('./b.js')).toBe(load('./a.js').b);
});

/** V8 compares only the length of a source, so bytecode of another word shows which of the two has run. */
function wordLoaded(bytecode, folderOf = bytecodeFolder) {
  const path = scratchFolder({ 'a.js': 'exports.word = () => "text";' });
  mkdirSync(folderOf(path()));
  writeFileSync(join(folderOf(path()), 'a.js.bin'), bytecode);
  return precompiledRequire(path())('./a.js').word();
}

const bytecode = bytecodeOf('exports.word = () => "byte";', 'a.js');

test('bytecode from this Node is used, also for functions that had never run', () => {
  expect(wordLoaded(bytecode)).toBe('byte');
});

test('the text is used if the bytecode is cut short, or is from another Node', () => {
  expect(wordLoaded(bytecode.subarray(0, -40))).toBe('text');
  expect(wordLoaded(new Uint8Array())).toBe('text');
  expect(wordLoaded(bytecode, (folder) => bytecodeFolder(folder).replace(process.version, 'v1.0.0'))).toBe('text');
});
