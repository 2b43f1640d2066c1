// Makes the root a package, for `npm install GIT_URL`. A git URL names one package, so this one holds all the others,
// installed from their tarballs into dist/, and `thermolag/core` stands for `@thermolag/core`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { withTarballs } from './tarballs.mjs';
import { entryPointsOf, publicPackages, root, unscoped } from './workspace.mjs';

const folder = join(root, 'dist');

function install(tarballs) {
  // An outer `npm install --global` passes its settings on.
  const flags = ['--global=false', '--no-save', '--no-package-lock', '--no-audit', '--no-fund', '--no-bin-links'];
  const paths = tarballs.map(({ tarball }) => tarball);
  execFileSync('npm', ['install', '--prefix', folder, ...flags, ...paths], { shell: process.platform === 'win32' });
}

async function forward({ specifier, code }) {
  const hasDefault = 'default' in (await import(pathToFileURL(code).href));
  const text = ['*', ...(hasDefault ? ['{ default }'] : [])].map((what) => `export ${what} from '${specifier}';\n`);
  const path = join(folder, unscoped(specifier));
  mkdirSync(dirname(path), { recursive: true });
  for (const extension of ['.js', '.d.ts']) writeFileSync(path + extension, text.join(''));
}

export async function assembleWhole() {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  await withTarballs(install);
  for (const entryPoint of publicPackages().flatMap(entryPointsOf)) await forward(entryPoint);
}
