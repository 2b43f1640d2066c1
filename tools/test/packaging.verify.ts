// The checks of `npm run check`, on a small workspace with faults put in.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { checkReports, writeReports } from '../packaging/api-reports.mjs';
import { lintTarballs } from '../packaging/tarballs.mjs';
import { outside } from './outside.js';

const { folder, write, run } = outside();

const INDEX = `/** A comment. */
interface Settings { tolerance?: number }
export declare function solve(settings: Settings): number;
export {};
`;

const PROGRAM = `console.log('Usage: toy [options]\\n\\nOptions:\\n  --cells <count>  how many\\n                   (default: 8)');`;

function addPackage(name: string, rest = {}) {
  const entry = (file: string) => ({ types: `./${file}.d.ts`, default: `./${file}.js` });
  const exports = { '.': entry('index'), './internal': entry('internal') };
  const manifest = { name: `@thermolag/${name}`, version: '1.0.0', type: 'module', exports, ...rest };
  write(`packages/${name}/package.json`, JSON.stringify(manifest));
  write(`packages/${name}/index.d.ts`, INDEX);
  write(`packages/${name}/internal.d.ts`, 'export interface Hidden { size: number }');
}

beforeEach(() => {
  rmSync(join(folder, 'packages'), { recursive: true, force: true });
  write('package.json', '{ "name": "root" }');
  write('pnpm-workspace.yaml', 'packages: [packages/*]');
  addPackage('toy', { bin: { toy: 'toy.js' } });
  write('packages/toy/toy.js', PROGRAM);
  writeReports(folder);
});

test('comments, descriptions, internal entry points and private packages are no part of the surface', () => {
  write('packages/toy/index.d.ts', INDEX.replace('/** A comment. */', '').replace('export', '/** Solves. */\nexport'));
  write('packages/toy/toy.js', PROGRAM.replace('how many', 'their number'));
  write('packages/toy/internal.d.ts', 'export {};');
  addPackage('app', { private: true });
  expect(checkReports(folder)).toEqual([]);
});

test.each([
  ['index.d.ts', INDEX.replace('): number', '): string'), '+export function solve(settings: Settings): string;'],
  ['index.d.ts', INDEX.replace('tolerance?', 'tolerance'), 'tolerance: number'],
  ['toy.js', PROGRAM.replace('8', '9'), '+  --cells <count> (default: 9)'],
])('a change in %s fails with its lines until the reports are written', (file, text, line) => {
  write(`packages/toy/${file}`, text);
  expect(checkReports(folder)).toEqual([expect.stringContaining(line)]);
  writeReports(folder);
  expect(checkReports(folder)).toEqual([]);
});

test('a new package and a removed one each name the command', () => {
  addPackage('fresh');
  expect(checkReports(folder)).toEqual(['api/fresh.api.md is missing. Run `npm run api` to write it, and commit it.']);
  writeReports(folder);
  rmSync(join(folder, 'packages/fresh'), { recursive: true });
  expect(checkReports(folder)).toEqual([expect.stringMatching(/fresh.api.md reports on nothing. Run `npm run api`/)]);
});

test('a public signature may not use an internal type', () => {
  addPackage('leaky');
  cpSync(join(folder, 'packages/toy'), join(folder, 'packages/leaky/node_modules/@thermolag/toy'), { recursive: true });
  write(
    'packages/leaky/index.d.ts',
    "import { Hidden } from '@thermolag/toy/internal';\nexport declare const x: Hidden;",
  );
  writeReports(folder);
  expect(checkReports(folder)).toEqual([expect.stringContaining('uses @thermolag/toy/internal')]);
});

test('a tarball must hold what it exports, a licence, and what its README links to', async () => {
  write('packages/toy/README.md', '[The manual](../../docs/toy.md)');
  const tarball = join(folder, run('npm', 'pack', '--silent', './packages/toy').trim());
  const faults = (await lintTarballs([{ name: 'toy', tarball }])).join('\n');
  for (const fault of ['./index.js', 'no LICENSE', 'links to ../../docs/toy.md']) expect(faults).toContain(fault);
});
