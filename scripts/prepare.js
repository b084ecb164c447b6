// @ts-check
// Builds the package when npm installs it from git. Plain JavaScript, as it may run before any tool is installed.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const {
  npm_config_global: isGlobal,
  npm_config_global_prefix: prefix = '',
  _PACOTE_NO_PREPARE_: gitSource,
} = process.env;

// Under --global, npm 11 does not install its temporary clone's dependencies. It links that clone where the package
// should go, and then deletes it.
if (gitSource && isGlobal === 'true') {
  const target = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'swarmscope');
  if (existsSync(target) && lstatSync(target).isSymbolicLink() && realpathSync(target) === realpathSync('.')) {
    unlinkSync(target);
    mkdirSync(target);
  }
}
if (!existsSync('node_modules/vite')) {
  execSync('npm ci --global=false --prefix=. --include=dev --ignore-scripts', { stdio: 'inherit' });
}
// Not on standard output, where `npm pack` names its file.
execSync('npm run build', { stdio: ['ignore', 2, 2] });
