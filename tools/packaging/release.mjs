// From the changesets to the tarballs of a release. It neither commits nor publishes.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { checkReports } from './api-reports.mjs';
import { lintTarballs, withTarballs } from './tarballs.mjs';
import { applyChangesets } from './versions.mjs';
import { publicPackages, root } from './workspace.mjs';

/** A release is made of committed files, so that it can be made again and its changes can be undone. */
function faultsOfTree() {
  const { status, stdout } = spawnSync('git', ['status', '--porcelain'], { cwd: root, encoding: 'utf8' });
  if (status !== 0) return ['A release is made in a git checkout. Elsewhere, `npm run pack` packs what is there.'];
  return stdout ? [`Commit or stash these changes before a release:\n${stdout.trimEnd()}`] : [];
}

/** The root is the package that a git URL installs, and Changesets does not count it. */
function versionRoot(version) {
  const path = join(root, 'package.json');
  writeFileSync(path, `${JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), version }, null, 2)}\n`);
}

/** The compiler leaves the output of a deleted source behind, and nx would bring it back from its cache. */
function buildAfresh() {
  for (const { dir } of publicPackages()) rmSync(join(dir, 'dist'), { recursive: true, force: true });
  const env = { ...process.env, NX_SKIP_NX_CACHE: 'true' };
  execFileSync(process.execPath, [join(root, 'tools/run.mjs'), 'build'], { env, stdio: 'inherit' });
}

async function packInto(folder, tarballs) {
  const faults = await lintTarballs(tarballs);
  if (faults.length > 0) return faults;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { tarball } of tarballs) cpSync(tarball, join(folder, basename(tarball)));
  console.log(`Packed ${tarballs.length} packages into ${folder}. Nothing is published.`);
  return [];
}

/** Gives the faults that stopped it. */
export async function release() {
  const obstacles = [...faultsOfTree(), ...checkReports()];
  if (obstacles.length > 0) return obstacles;
  const count = await applyChangesets(root);
  const { version } = publicPackages().find(({ packageJson }) => packageJson.name === '@thermolag/core').packageJson;
  versionRoot(version);
  console.log(
    count ? `Version ${version} takes in ${count} changesets.` : `No changesets: the version stays ${version}.`,
  );
  try {
    buildAfresh();
    return await withTarballs((tarballs) => packInto(join(root, 'release', version), tarballs));
  } finally {
    if (count) console.log('Commit the versions and changelogs, or undo them with `git stash --include-untracked`.');
  }
}
