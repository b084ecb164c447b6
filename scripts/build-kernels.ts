// Compiles the AssemblyScript kernels, and writes them with their types as TypeScript modules.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

const assembly = fileURLToPath(new URL('../src/engine/kernels/assembly/', import.meta.url));
const generated = fileURLToPath(new URL('../src/engine/kernels/generated/', import.meta.url));
const NOTICE = '// Written by scripts/build-kernels.ts. Do not edit.\n';

const sourceFiles = readdirSync(assembly, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .sort();

/** Each folder's `index.ts` lists the kernels that it exports. */
async function compile(): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const flags = '-O3 --noAssert --runtime stub --enable simd,threads --importMemory --sharedMemory --noExportMemory';
  const memory = '--initialMemory 1 --maximumMemory 65536 --use abort= --disableWarning 201';
  const { error, stderr } = await asc.main(
    [
      ...sourceFiles.filter((name) => basename(name) === 'index.ts'),
      '--baseDir',
      assembly,
      '--outFile',
      'kernels.wasm',
      ...`${flags} ${memory}`.split(' '),
    ],
    {
      writeFile: (_name, contents) => {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(stderr.toString());
  return binary;
}

/** The compiler leaves helpers with loops as calls, and so does Node 20's engine. */
async function inlineHelpers(binary: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const module = binaryen.readBinary(binary);
  const features = ['SIMD128', 'Atomics', 'BulkMemory', 'BulkMemoryOpt', 'SignExt', 'NontrappingFPToInt'] as const;
  module.setFeatures(features.reduce((all, feature) => all | binaryen.Features[feature], binaryen.Features.MVP));
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  binaryen.setFlexibleInlineMaxSize(120);
  binaryen.setAlwaysInlineMaxSize(120);
  module.runPasses(['inlining-optimizing']);
  return module.emitBinary();
}

function declareFunctions(source: string, names: readonly string[]): string {
  const jobs: string[] = [];
  const signatures = names.map((name) => {
    const [, list, result] = new RegExp(`export function ${name}\\(([^)]*)\\): (\\w+)`).exec(source) ?? [];
    const parameters = [...list.matchAll(/(\w+):/g)].map((match) => match[1]);
    if (/^job,_?thread$/.test(parameters.join()) && result === 'bool') jobs.push(`'${name}'`);
    const typed = parameters.map((parameter) => `${parameter}: number`).join(', ');
    return `  ${name}(${typed}): ${result === 'void' ? 'void' : 'number'};`;
  });
  return `export interface KernelExports {\n${signatures.join('\n')}\n}\nexport type JobKernel = ${jobs.join(' | ')};\n`;
}

/** Lays out each exported class as the compiler does: fields in order, each aligned to its size. */
function declareStructs(source: string): string {
  const structs = [...source.matchAll(/@unmanaged\s+export class (\w+) \{\n(.*?)\n\}/gs)].map(([, name, body]) => {
    let size = 0;
    const fields = [...body.matchAll(/^ {2}(\w+): (\w+);/gm)].map(([, field, type]) => {
      if (/^([iu](8|16|64)|bool|f32|v128)$/.test(type)) throw new Error(`${name}.${field}: use u32, i32 or f64.`);
      const bytes = type === 'f64' ? 8 : 4;
      const offset = Math.ceil(size / bytes) * bytes;
      size = offset + bytes;
      return `${field}: [${offset}, '${type === 'f64' || type === 'i32' ? type : 'u32'}']`;
    });
    return `  ${name}: { size: ${size}, fields: { ${fields.join(', ')} } },`;
  });
  return `export const structLayouts = {\n${structs.join('\n')}\n} as const;\n`;
}

const source = sourceFiles.map((name) => readFileSync(assembly + name, 'utf8').replaceAll('\r\n', '\n')).join('\n');
const compiler = new URL('../package.json', import.meta.resolve('assemblyscript/asc'));
const inputs = [readFileSync(compiler), readFileSync(new URL(import.meta.url)), sourceFiles, source];
const stamp = `${NOTICE}// From ${createHash('sha256').update(inputs.join('\0')).digest('hex')}\n`;
const isCurrent = (name: string): boolean =>
  existsSync(generated + name) && readFileSync(generated + name, 'utf8').startsWith(stamp);

if (isCurrent('binary.ts') && isCurrent('bindings.ts')) console.log('The kernels are up to date.');
else {
  const binary = await inlineHelpers(await compile());
  const exported = WebAssembly.Module.exports(new WebAssembly.Module(new Uint8Array(binary)));
  const functions = exported.filter(({ kind }) => kind === 'function').map(({ name }) => name);
  mkdirSync(generated, { recursive: true });
  const base64 = Buffer.from(binary).toString('base64');
  writeFileSync(`${generated}binary.ts`, `${stamp}export const kernelsBase64: string = '${base64}';\n`);
  writeFileSync(`${generated}bindings.ts`, stamp + declareFunctions(source, functions) + declareStructs(source));
  console.log(`Built ${functions.length} kernels, ${binary.length} bytes.`);
}
