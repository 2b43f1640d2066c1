import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codeOf, expectFailedRows, toys, VOLUMES, type Faults } from './plugin-files.js';
import { GOLD_FILM, workspace } from './program.js';
import { start, until } from './sweep-files.js';

const HANGS: Faults = {
  loop: ['solve() { for (;;); }', /its solve hung/],
  'loop-later': ['async solve() { await new Promise((go) => setTimeout(go)); for (;;); }', /its solve hung/],
  'loop-why': ['whyNot() { for (;;); }', /its whyNot hung/],
  'loop-at': ['solve: late(() => { for (;;); })', /its at hung/],
  'loop-timer': ['solve() { setTimeout(() => { for (;;); }, 20); return flat; }', /hung/],
  ticking: ['solve: () => new Promise(() => setInterval(() => {}, 50))', /its solve hung/],
  blocked: [
    `solve() { execFileSync(process.execPath, ['-e', 'setTimeout(() => {}, 1e7)'], { stdio: 'inherit' }); }`,
    /its solve hung/,
  ],
};
const NONSENSE: Faults = {
  timer: ['solve() { setTimeout(() => { throw new Error("boom"); }, 100); return flat; }', /stray timer.*boom/],
  crash: ['solve() { process.kill(process.pid, "SIGKILL"); }', /ended by SIGKILL/],
  'exit-at': ['solve: late(() => process.exit(3))', /process.exit\(3\)/],
  'nan-at': ['solve: late(() => ({ T: NaN }))', /its at returned T = NaN/],
  'throws-null': ['solve() { throw null; }', /its solve threw null/],
  promising: ['whyNot: async () => undefined', /its whyNot returned a promise/],
  number: ['solve: () => ({ ...flat, at: () => 300 })', /its at returned 300/],
  text: ['solve: () => ({ ...flat, at: () => ({ T: "hot" }) })', /its at returned .*hot/],
  empty: ['solve: () => ({ ...flat, probes: {} })', /"probes"/],
  short: ['solve: () => ({ ...flat, probes: { front: { T: [1] }, rear: { T: [1] } } })', /"probes"/],
  unsure: ['solve: () => ({ ...flat, errorEstimate: NaN })', /NaN as "errorEstimate"/],
  uncounted: ['solve: () => ({ ...flat, stats: undefined })', /"stats"/],
  wordy: ['solve: () => ({ ...flat, warnings: 7 })', /"warnings"/],
  optional: ['options: { cells: null }', /option "cells"/],
};
const IMPORTS: Faults = {
  'spins.mjs': ['for (;;);', /its import hung/],
  'waits.mjs': ['await new Promise(() => {});', /never settles/],
  'exits.mjs': ['process.exit(0);', /process.exit\(0\)/],
  'syntax.mjs': ['export default {', /SyntaxError/],
  'bare.mjs': ['export const solver = 1;', /exports no solver/],
};

const files = workspace({
  'toys.mjs': toys({ sound: '', ...codeOf(HANGS), ...codeOf(NONSENSE) }),
  ...codeOf(IMPORTS),
  'loop.mjs': toys({ loop: 'solve() { writeFileSync("pid", `${process.pid}`); for (;;); }' }),
  'moody.mjs': toys({ moody: 'solve: ({ title }) => (title === "Second" ? process.exit(1) : flat)' }),
  'second.yaml': GOLD_FILM.replace(/title: .*/, 'title: Second'),
  'again.mjs': `
    import { fdm } from '@thermolag/fdm';
    import { pinn } from '@thermolag/pinn';
    export default [{ ...fdm.schemes[0], id: 'again' }, { ...pinn.schemes?.[0] ?? pinn, id: 'net' }];`,
  'volumes.mjs': VOLUMES,
});
const { thermolag, read, folder } = files;

test('every kind of hang and nonsense is a failed row', () => {
  const plugins = ['toys.mjs', ...Object.keys(IMPORTS)].map((name) => `--plugin ${name}`).join(' ');
  const methods = ['sound', ...Object.keys({ ...HANGS, ...NONSENSE }), 'analytic'];
  expectFailedRows(files, `${plugins} --methods ${methods} --budget 1s`, { ...HANGS, ...NONSENSE, ...IMPORTS });
});

test('run ends with a message, and check gives up after two hangs', () => {
  const run = thermolag('run gold-film --plugin loop.mjs --method loop --budget 0.1s');
  expect([run.status, run.stdout]).toEqual([1, '']);
  expect(run.stderr).toMatch(/^error: The plugin loop failed: its solve hung/m);
  const check = thermolag('check loop.mjs --budget 0.1s');
  expect([check.status, check.stdout]).toEqual([5, expect.stringMatching(/Not run: .*\n.*0 passed, 2 failed/)]);
});

test('a plugin in an endless loop does not outlive a program that is killed', async () => {
  rmSync(join(folder, 'pid'), { force: true });
  const { child, ended } = start(folder, ['run', 'gold-film', '--plugin', 'loop.mjs', '--method', 'loop']);
  await until(() => existsSync(join(folder, 'pid')));
  child.kill('SIGKILL');
  // The plugin's process shares standard error, which closes only when both have ended.
  expect(await ended).toEqual([null, 'SIGKILL']);
});

test('a crash on one problem costs no figure of another', () => {
  expect(thermolag('compare gold-film second.yaml --plugin moody.mjs --methods moody,analytic --out two').status).toBe(
    0,
  );
  const statuses = JSON.parse(read('two/result.json')).problems.map(({ results }) => results[0].status);
  expect(statuses).toEqual(['converged', 'failed']);
  expect(read('two/1-profile-T.svg')).toContain('>moody<');
  expect(read('two/index.html')).not.toContain('Left out');
});

test('as a plugin, a method gives the same numbers, lesion, maps and field', () => {
  const line = 'run tissue-laser-damage --tolerance 1e-2 --json --vtk';
  const [inside, outside] = ['fdm/adaptive', 'again --plugin again.mjs'].map((method, i) =>
    JSON.parse(thermolag(`${line} --method ${method} --out body${i}`).stdout),
  );
  expect(outside.probes).toEqual(inside.probes);
  expect(outside.lesion).toEqual(inside.lesion);
  for (const file of ['map-T.svg', 'map-damage.svg']) expect(read(`body1/${file}`)).toContain('<path');
  expect(read('body1/field.pvd')).toBe(read('body0/field.pvd'));
});

test('a plugin saves what it has learnt, and goes on from it', () => {
  const line = 'run gold-film --plugin again.mjs --method net --tolerance 0.1 --budget 60s --json';
  const first = JSON.parse(thermolag(`${line} --out net`).stdout);
  const second = JSON.parse(thermolag(`${line} --network net/network.json`).stdout);
  expect(second.probes.front.T[2]).toBeCloseTo(first.probes.front.T[2], 1);
});

test("the tutorial's solver keeps a tight tolerance", () => {
  const { status, counts } = JSON.parse(thermolag('check volumes.mjs --tolerance 1e-5 --json').stdout).solvers[0];
  expect(status).toBe('passed');
  expect(counts.passed).toBeGreaterThan(20);
});
