import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { pack } from '../packaging/tarballs.mjs';
import { entryPointsOf, publicPackages, root } from '../packaging/workspace.mjs';
import { expectExamplesRun, expectProgramWorks, expectTypesHold, importsOf, MISUSE } from './installed.js';
import { copyCheckout, install, outside } from './outside.js';
import { examplesOf, libraries } from './readme.js';

const PATIENCE = 900_000;
const FDM = join(root, 'packages/fdm');

const codeOf = (folder: string) => examplesOf(folder).map(({ code }) => code);
const specifiers = publicPackages()
  .flatMap(entryPointsOf)
  .map(({ specifier }) => specifier);

describe('the tarballs', () => {
  const packed = outside();
  let tarballs: { name: string; tarball: string }[];
  beforeAll(() => void (tarballs = pack(packed.folder)), PATIENCE);
  const tarballsOf = (names: string[]) => tarballs.filter(({ name }) => names.includes(name)).map((t) => t.tarball);

  describe('of linalg, core and one method', () => {
    const project = outside();
    const names = ['@thermolag/linalg', '@thermolag/core', '@thermolag/fdm'];
    beforeAll(() => install(project, ...tarballsOf(names)), PATIENCE);

    test('solve a problem', () => expectExamplesRun(project, FDM));

    test('have their types', () => {
      const own = specifiers.filter((specifier) => names.some((name) => specifier.startsWith(name)));
      expectTypesHold(project, [...codeOf(FDM), MISUSE, importsOf(own)]);
    });

    test('bring no plotting or command-line library', () => {
      const core = JSON.parse(project.run('npm', 'query', ':root > * > *')).map(({ name }) => name);
      expect(core.filter((name) => !names.includes(name)).sort()).toEqual([
        'mathjs',
        'papaparse',
        'robust-predicates',
        'yaml',
        'zod',
      ]);
      const all = Object.keys(JSON.parse(project.read('package-lock.json')).packages);
      expect(all.filter((path) => /\/(vega|d3-|plotly|chart|commander|yargs|piscina)/.test(path))).toEqual([]);
    });
  });

  describe.each(libraries())('that the example of $name imports', ({ dir }) => {
    const project = outside();

    test('are enough to run it and to check its types', () => {
      const imported = codeOf(dir).flatMap((code) => code.match(/@thermolag\/[\w-]+/g) ?? []);
      install(project, ...tarballsOf(['@thermolag/linalg', ...imported]));
      expectExamplesRun(project, dir);
      expectTypesHold(project, codeOf(dir));
    });
  });

  describe('of the program', () => {
    const project = outside();

    test('needs no other, and solves, reports and sweeps', () => {
      project.run('npm', 'install', '--global', '--prefix', project.folder, ...tarballsOf(['@thermolag/compare']));
      const installed = join(project.folder, 'lib/node_modules/@thermolag/compare');
      expect(readdirSync(installed)).not.toContain('node_modules');
      expect(project.read('lib/node_modules/@thermolag/compare/dist/THIRD-PARTY-NOTICES.txt')).toMatch(/^vega \d/m);
      expectProgramWorks(project, join(project.folder, 'bin/thermolag'));
    });
  });
});

describe('a git URL', () => {
  const [repository, project] = [outside(), outside()];
  const renamed = (code: string) => code.replaceAll('@thermolag/', 'thermolag/');
  beforeAll(() => {
    copyCheckout(repository);
    install(project, `git+${pathToFileURL(repository.folder)}`);
  }, PATIENCE);

  test('gives the program', () => expectProgramWorks(project, join(project.folder, 'node_modules/.bin/thermolag')));

  test.each(libraries())('gives $name', ({ dir }) => expectExamplesRun(project, dir, renamed));

  test('gives the types', () => expectTypesHold(project, [...codeOf(FDM), MISUSE, importsOf(specifiers)].map(renamed)));
});
