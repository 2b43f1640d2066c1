import { spawnSync } from 'node:child_process';
import { readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseProblem } from '@thermolag/core';
import { expect, test } from 'vitest';
import { gridOf, readDesign, type DesignFlags } from '../src/sweep/design.js';
import { createJob } from '../src/sweep/job.js';
import { checkSbatchOptions } from '../src/sweep/slurm/cluster.js';
import { batchScript } from '../src/sweep/slurm/script.js';
import { failure, pendingPoints, storePoint } from '../src/sweep/store.js';
import { describeValues } from '../src/sweep/variable.js';
import { workspace } from './program.js';
import { BAR } from './sweep-files.js';

const problem = parseProblem(BAR);
const { folder } = workspace();

function listed(text: string): DesignFlags {
  const points = join(folder, 'list.csv');
  writeFileSync(points, text);
  return { points };
}

test.each([
  ['Q=1,2.5', [1, 2.5]],
  ['Q=1, 2 kW/m^3', [1000, 2000]],
  ['Q=-0.1:0.2:4', [-0.1, 0, 0.1, 0.2]],
  ['Q=1W/m^3:1kW/m^3:4:log', [1, 10, 100, 1000]],
  ['Q', [4, 6, 8, 10, 12]],
  ['cold=40:0degC:3', [313.15, 293.15, 273.15]],
])('--vary %s', async (text, values) => {
  expect((await readDesign(problem, { vary: [text] })).axes[0].values).toEqual(values);
});

test.each([
  ['Q [kW/m^3];k\n# a comment\n1,5;2 W/(cm K)\n', [{ Q: 1500, k: 200 }]],
  ['Q\r\n2 kW/m^3\r\n3 kW/m^3\r\n', [{ Q: 2000 }, { Q: 3000 }]],
  ['cold (degC)  k\n10  2\n', [{ cold: 283.15, k: 2 }]],
])('the list %j', async (text, points) => {
  expect([...gridOf(await readDesign(problem, listed(text)))]).toEqual(points);
});

test('values are shown in the unit in which they were given', async () => {
  const { axes } = await readDesign(problem, { vary: ['cold=37degC', 'Q=2kW/m^3'] });
  expect(describeValues(axes, { cold: 310.15, Q: 2000 })).toBe('cold = 37 degC, Q = 2 kW/m^3');
});

test.each([
  [[], 'Nothing is varied.'],
  [['q=1'], '--vary: There is no parameter "q". Did you mean "Q"?'],
  [['Q=1,x'], '--vary Q: "x" is not a finite number.'],
  [['Q=1,2s'], '--vary Q: "1 s" has the wrong dimension.'],
  [['Q=1kW/m^3,2'], '"2" has no unit'],
  [['cold=1,2'], 'A temperature must carry its unit.'],
  [['Q=1:2'], 'FROM:TO:COUNT'],
  [['Q=1:2:0.1'], 'COUNT is the number of values'],
  [['Q=0:2:3:log'], 'positive ends'],
  [['k'], 'The file gives it no range.'],
  [['Q=1', 'Q=2'], '"Q" is given twice.'],
  [['Q=1:2:2000', 'k=1:2:2000'], 'These are 4000000 points'],
])('--vary %j is refused', (vary, message) => expect(readDesign(problem, { vary })).rejects.toThrow(message));

test.each([
  ['', 'list.csv: It has no points.'],
  ['Q,kk\n1,2\n', 'list.csv:1: There is no parameter "kk".'],
  ['Q (s)\n1\n', 'list.csv:1: "1 s" has the wrong dimension.'],
  ['Q,k\n1,2\n\n3,abc\n', 'list.csv:4: k: "abc" is not a finite number.'],
  ['Q,k\n1,2,3\n4,5\n', 'list.csv:2: The row has 3 cells'],
  ['Q,k\n1,2\n4\n', 'list.csv:3: The row has 1 cell'],
])('the list %j is refused', (text, message) => expect(readDesign(problem, listed(text))).rejects.toThrow(message));

test('stored points serve any grid of the same problem and settings, unless they are damaged or retried', async () => {
  const jobFor = async (vary: string[], tolerance = 1e-3, nominal = problem) =>
    createJob(nominal, await readDesign(nominal, { vary }), folder, { tolerance, budget: 1 });
  const job = await jobFor(['Q=1,3', 'k=2']);
  storePoint(job, { values: { Q: 1, k: 2 }, status: 'converged', reason: null, solution: null });
  storePoint(job, failure({ Q: 3, k: 2 }, new Error('lost')));
  expect(pendingPoints(await jobFor(['k=2', 'Q=1:3:3']))).toEqual([1]);
  expect(pendingPoints(await jobFor(['Q=1,3', 'k=2'], 1e-4))).toEqual([0, 1]);
  expect(pendingPoints(await jobFor(['Q=1,3', 'k=2'], 1e-3, parseProblem(BAR, { set: { T0: 310 } })))).toEqual([0, 1]);
  expect(pendingPoints(job, true)).toEqual([1]);
  truncateSync(join(job.store, readdirSync(job.store)[0]), 10);
  expect(pendingPoints(job)).toEqual([0, 1]);
});

test.skipIf(process.platform === 'win32')('names stay text in the batch script', () => {
  const name = `a'b "c" $(echo d) \`echo e\` $HOME \\ ;*\n#SBATCH --time=1`;
  const script = batchScript(['printf', '%s|', name]);
  const { stdout } = spawnSync('sh', ['-c', script, 'task', '4'], {
    env: { ...process.env, SLURM_ARRAY_TASK_ID: '3' },
    encoding: 'utf8',
  });
  expect(stdout).toBe(`${name}|7|`);
});

test('options of sbatch that would take over the arrays are refused', () => {
  for (const option of ['--array=1-2', '-a1', '--wrap=x', '--wait', '-Mother'])
    expect(() => checkSbatchOptions([option])).toThrow(`${option}: This option cannot go to sbatch.`);
  expect(() =>
    checkSbatchOptions(['--account=a', '-A', 'b', '--wait-all-nodes=1', '--cluster-constraint=c']),
  ).not.toThrow();
});
