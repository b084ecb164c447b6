// The program's files are compiled when it is built, which spares each run about 25 ms.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Bytecode is safe only in the very Node that made it, and V8's own check of that is too lax. */
export function bytecodeFolder(folder: string): string {
  return join(folder, `bytecode-${process.version}-${process.platform}-${process.arch}`);
}

/** A CommonJS file as a script whose value is a `ModuleBody`. V8 compiles the text if it cannot use the bytecode. */
export function moduleScript(source: string, filename: string, cachedData?: Buffer): Script {
  return new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
    filename,
    cachedData,
  });
}

type Require = (id: string) => unknown;
type Module = { exports: unknown };
type ModuleBody = (exports: unknown, require: Require, module: Module, path: string, folder: string) => void;

function storedBytecode(folder: string, name: string): Buffer | undefined {
  try {
    return readFileSync(join(bytecodeFolder(folder), `${name}.bin`));
  } catch {
    return undefined;
  }
}

/** A `require` for the files of one folder, which have no other dependencies than each other and Node. */
export function precompiledRequire(folder: string): Require {
  const modules = new Map<string, Module>();
  return function require(id: string): unknown {
    if (!id.startsWith('./')) return process.getBuiltinModule(id);
    const known = modules.get(id);
    if (known) return known.exports;
    const [module, path] = [{ exports: {} }, join(folder, id)];
    modules.set(id, module);
    const body: ModuleBody = moduleScript(
      readFileSync(path, 'utf8'),
      path,
      storedBytecode(folder, id),
    ).runInThisContext();
    body(module.exports, require, module, path, folder);
    return module.exports;
  };
}
