// Hangs take seconds each, and are in plugins.verify.ts with the rarer faults.
import { expect, test } from 'vitest';
import { CHECK_LINE, codeOf, COMPARE_LINE, expectFailedRows, toys, VOLUMES, type Faults } from './plugin-files.js';
import { workspace } from './program.js';

const FAULTS: Faults = {
  doubter: ['whyNot() { throw new TypeError("no idea"); }', /its whyNot threw TypeError: no idea \(toys.mjs:\d+\)/],
  quitter: ['solve() { process.exit(0); }', /process.exit\(0\)/],
  waiter: ['solve: () => new Promise(() => {})', /never settles/],
  nan: ['solve: () => ({ ...flat, at: () => ({ T: NaN }) })', /not finite/],
  mute: ['solve() {}', /its solve returned undefined/],
  stray: ['solve() { Promise.reject(new Error("dropped")); return flat; }', /stray promise.*dropped/],
  shy: ['solve: late(() => { throw new Error("not there"); })', /its at threw Error: not there/],
  future: ['interfaceVersion: 2', /interfaceVersion 2.*toys.mjs/],
};
const UNLOADED: Faults = { 'bad.mjs': ['throw new Error("no licence")', /its import threw Error: no licence/] };

const esmOnly = (name, exports) => JSON.stringify({ name, type: 'module', exports });
const files = workspace({
  'volumes.mjs': VOLUMES,
  'toys.mjs': toys({ sound: '', ...codeOf(FAULTS), refuser: 'whyNot: () => "it is a toy"' }),
  'needy.mjs': 'import "absent";',
  'shy.mjs': toys({ shy: FAULTS.shy[0] }),
  ...codeOf(UNLOADED),
  'node_modules/@lab/heat/package.json': esmOnly('@lab/heat', {
    '.': { import: './a.js' },
    './more': { import: './b.js' },
    './unbuilt': './dist/c.js',
  }),
  'node_modules/@lab/heat/a.js': toys({ scoped: '' }),
  'node_modules/@lab/heat/b.js': toys({ subpath: '' }),
  'node_modules/old/package.json': JSON.stringify({ name: 'old', exports: { require: './a.js' } }),
  'node_modules/old/a.js': 'module.exports = { id: "required", interfaceVersion: 1, whyNot() {}, solve() {} };',
  'beside/package.json': esmOnly('any-name', { import: './a.js' }),
  'beside/a.js': toys({ folder: '' }),
  'pnpm-workspace.yaml': 'packages: [packages/*]',
  'packages/fresh/package.json': esmOnly('@lab/member', { import: './a.js' }),
  'packages/fresh/a.js': toys({ member: '' }),
});
const { thermolag, read } = files;

test("the tutorial's solver is short, uses public entry points, and joins the comparison", () => {
  expect(VOLUMES.trimEnd().split('\n').length).toBeLessThan(80);
  expect(VOLUMES.match(/(?<=from ').*(?=')/g)).toEqual(['@thermolag/core/toolkit', '@thermolag/linalg']);
  expect(thermolag(COMPARE_LINE).status).toBe(0);
  const { status, trueError } = JSON.parse(read('results/result.json')).problems[0].results.at(-1);
  expect(status).toBe('converged');
  expect(trueError).toBeLessThan(1e-3);
  for (const figure of ['history-T', 'profile-T']) expect(read(`results/${figure}.svg`)).toContain('>volumes<');
});

test("the tutorial's solver passes the check", () => {
  const { status, stdout } = thermolag(CHECK_LINE);
  expect(status).toBe(0);
  expect(stdout).toMatch(/order\/space\/lagged +passed +measured 2\.0/);
  expect(stdout).toMatch(/Refused: .*\nvolumes passes: \d\d passed, 0 failed/);
});

test('a plugin is a package, a subpath, a folder or a member of the workspace', () => {
  const flags = ['@lab/heat', '@lab/heat/more', 'old', './beside', '@lab/member'].map((name) => `--plugin ${name}`);
  const ids = JSON.parse(thermolag(`methods --json ${flags.join(' ')}`).stdout).map(({ id }) => id);
  expect(ids.slice(-5)).toEqual(['scoped', 'subpath', 'required', 'folder', 'member']);
});

test('a plugin that goes wrong is a failed row, and the comparison goes on', () => {
  const methods = ['sound', ...Object.keys(FAULTS), 'of-bad', 'analytic'];
  expectFailedRows(files, `--plugin toys.mjs --plugin bad.mjs --methods ${methods}`, { ...FAULTS, ...UNLOADED });
});

test.each([
  ['run gold-film --plugin shy.mjs --method shy --out shy', 1, /The plugin shy failed: its at threw Error: not there/],
  ['run gold-film --plugin bad.mjs', 2, /--plugin bad.mjs: It cannot be loaded.*no licence/],
  ['compare --plugin @lab/heat/unbuilt', 2, /c\.js.*Build the package/],
  ['run gold-film --plugin needy.mjs', 2, /Cannot find package 'absent' imported from \S+needy.mjs\. /],
  ['compare --plugin @lab/cold', 2, /no such file or package/],
  ['check analytic --only enrgy', 2, /--only: There is no check "enrgy"/],
  ['check fdm/adaptiv', 2, /Did you mean "fdm\/adaptive"/],
  ['check bad.mjs', 5, /bad.mjs failed/],
  ['check toys.mjs --methods refuser --only energy', 6, /nothing could be checked of refuser/],
])('thermolag %s ends with %i and a message', (line, expected, message) => {
  const { status, stderr } = thermolag(line);
  expect([status, stderr]).toEqual([expected, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('check --json names the checks that fail', () => {
  const { status, stdout } = thermolag('check shy.mjs --only rest/metres/lagged,tolerance/gold-film,reading --json');
  expect(status).toBe(5);
  expect(JSON.parse(stdout)).toMatchObject({
    format: 1,
    status: 'failed',
    solvers: [
      {
        method: 'shy',
        counts: { passed: 0, failed: 3, skipped: 0 },
        checks: [
          { check: 'rest/metres/lagged', detail: expect.stringContaining('drift') },
          { check: 'tolerance/gold-film', detail: expect.stringContaining('true error') },
          { check: 'reading', detail: expect.stringContaining('not there') },
        ],
      },
    ],
  });
});

test('check takes a built-in method', () => {
  const { status, stdout } = thermolag('check fdm/adaptive --only energy/one-pulse,reading');
  expect([status, stdout]).toEqual([0, expect.stringContaining('fdm/adaptive passes: 3 passed, 0 failed')]);
});
