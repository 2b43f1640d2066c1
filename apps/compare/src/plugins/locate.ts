// Finds the file of a plugin that is named by a path or as a package.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { InputError } from '@thermolag/core';
import { moduleResolve } from 'import-meta-resolve';
import { messageOf } from '../failure.js';

/** The name and the subpath. */
const PACKAGE = /^((?:@[^/]+\/)?[^./][^/]*)(\/.*)?$/;

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

function manifestIn(folder: string): { name?: string; exports?: unknown } {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) ?? {};
  } catch {
    return {};
  }
}

/** As `import` finds it in this folder, or else as `require` does. */
function resolveIn(folder: string, specifier: string): string {
  const parent = pathToFileURL(join(folder, 'index.js'));
  try {
    return fileURLToPath(moduleResolve(specifier, parent, new Set(['node', 'import'])));
  } catch (error) {
    try {
      return realpathSync(createRequire(parent).resolve(specifier));
    } catch {
      throw error;
    }
  }
}

/** Only a package that is asked for by its name goes by its `exports`. */
function entryOf(folder: string, subpath = ''): string {
  const { name, exports } = manifestIn(folder);
  return resolveIn(folder, name && exports ? name + subpath : `.${subpath || '/'}`);
}

function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

/** Installed at or above a folder, or in `packages/` of a workspace there, which links only what is depended on. */
function packageFolder(name: string, start: string): string | undefined {
  const ancestors = ancestorsOf(start);
  const members = ancestors
    .filter((folder) => isFile(join(folder, 'pnpm-workspace.yaml')) && existsSync(join(folder, 'packages')))
    .flatMap((root) => readdirSync(join(root, 'packages')).map((member) => join(root, 'packages', member)));
  const installed = ancestors.map((folder) => join(folder, 'node_modules', name)).find(existsSync);
  return installed ?? members.find((folder) => manifestIn(folder).name === name);
}

/** A file, a package's folder, or a package as the user's folder sees it, or else as the program does. */
export function locate(module: string, key = `--plugin ${module}`): string {
  if (isFile(module)) return resolve(module);
  const [, name, subpath] = PACKAGE.exec(module) ?? [];
  const starts = [process.cwd(), dirname(realpathSync(process.argv[1]))];
  const found = name && starts.map((start) => packageFolder(name, start)).find(Boolean);
  const isFolder = existsSync(module);
  const ways = [
    ...(isFolder ? [() => entryOf(resolve(module))] : []),
    ...(found ? [() => entryOf(found, subpath)] : []),
    () => resolveIn(process.cwd(), module),
  ];
  const errors: unknown[] = [];
  for (const way of ways) {
    try {
      return way();
    } catch (error) {
      errors.push(error);
    }
  }
  if (!isFolder && !found) {
    const remedy = "Give a JavaScript file, a package's folder, or the name of an installed package.";
    throw new InputError('It cannot be loaded: there is no such file or package.', remedy, { key });
  }
  const cause = messageOf(errors[0]).split(/\n| imported from /)[0];
  const remedy = 'Build the package, and check the "exports" or "main" of its package.json.';
  throw new InputError(`It cannot be loaded (${cause}).`, remedy, { key });
}
