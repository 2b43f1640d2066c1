// The packages of the workspace that users install, and their public entry points.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getPackagesSync } from '@manypkg/get-packages';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** `/internal` and `/potential` serve Thermolag's own packages, and may change in any release. */
export const isPublicSpecifier = (specifier) => !/\/(internal|potential)$/.test(specifier);

/** Each as `{ dir, packageJson }`. */
export function publicPackages(workspace = root) {
  return getPackagesSync(workspace).packages.filter(({ packageJson }) => !packageJson.private);
}

/** `core/node` for `@thermolag/core/node`. */
export const unscoped = (name) => name.replace(/^@[^/]+\//, '');

/** The public modules of a package: what a user imports, and the paths of its declarations and its code. */
export function entryPointsOf({ dir, packageJson: { name, exports = {} } }) {
  return Object.entries(exports)
    .filter(([subpath, target]) => target.types && isPublicSpecifier(subpath))
    .map(([subpath, target]) => ({
      specifier: name + subpath.slice(1),
      types: join(dir, target.types),
      code: join(dir, target.default),
      dir,
    }));
}

/** The programs of a package, as `{ name, path }`. */
export function programsOf({ dir, packageJson: { bin = {} } }) {
  return Object.entries(bin).map(([name, path]) => ({ name, path: join(dir, path) }));
}
