import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { publicPackages, root } from '../packaging/workspace.mjs';
import { expectExamplesRun } from './installed.js';
import { commit, copyCheckout, install, outside } from './outside.js';

const [clone, project] = [outside(), outside()];
const versionIn = (folder: string) => JSON.parse(clone.read(join(folder, 'package.json'))).version;
const changesets = () => readdirSync(join(clone.folder, '.changeset')).filter((file) => file.endsWith('.md'));

beforeAll(() => {
  copyCheckout(clone);
  clone.write('.changeset/trial.md', "---\n'@thermolag/core': minor\n---\n\nTry a release.\n");
}, 120_000);

test('a release refuses uncommitted changes, and changes nothing', () => {
  const { status, stderr } = clone.attempt('npm', 'run', 'release');
  expect(status).toBe(1);
  expect(stderr).toMatch(/Commit or stash.*\n.*trial\.md/);
  expect(clone.run('git', 'status', '--porcelain')).toBe('?? .changeset/trial.md\n');
});

test('a release gives all packages the next version, writes changelogs, and packs what works', () => {
  commit(clone);
  const [major, minor] = versionIn('packages/core').split('.').map(Number);
  const isMajor = changesets().some((file) => /: major$/m.test(clone.read(`.changeset/${file}`)));
  const version = isMajor ? `${major + 1}.0.0` : `${major}.${minor + 1}.0`;
  clone.write('packages/core/dist/left-behind.js', '');
  clone.run('npm', 'run', 'release');

  const folders = publicPackages().map(({ dir }) => relative(root, dir));
  for (const folder of ['.', ...folders]) expect(versionIn(folder), folder).toBe(version);
  expect(changesets()).toEqual([]);
  const release = join(clone.folder, 'release', version);
  expect(readdirSync(release)).toHaveLength(folders.length);
  expect(
    clone.run('git', 'status', '--porcelain').replace(/.*(\.changeset.*|package\.json|CHANGELOG\.md)\n/g, ''),
  ).toBe('');

  install(
    project,
    ...['linalg', 'core', 'fdm', 'compare'].map((name) => `${release}/thermolag-${name}-${version}.tgz`),
  );
  expect(project.read('node_modules/@thermolag/core/CHANGELOG.md')).toMatch(
    new RegExp(`## ${version}[^]*Try a release`),
  );
  expect(readdirSync(join(project.folder, 'node_modules/@thermolag/core/dist'))).not.toContain('left-behind.js');
  expect(project.run('node_modules/.bin/thermolag', '--version')).toBe(`${version}\n`);
  expectExamplesRun(project, join(root, 'packages/fdm'));
});

test('the released tree passes the checks, and packs again as the same version', () => {
  commit(clone);
  clone.run('npm', 'run', 'check');
  expect(clone.run('npm', 'run', 'release')).toContain('No changesets');
  expect(clone.run('git', 'status', '--porcelain')).toBe('');
});
