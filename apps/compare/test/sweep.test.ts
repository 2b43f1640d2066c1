import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from './program.js';
import { BAR, MIDDLE, MOODY, rowsOf, start, until } from './sweep-files.js';

test('a list and a grid give one table in SI, and a report in which names stay text', () => {
  const { thermolag, read } = workspace({ 'bar.yaml': BAR, 'list.csv': 'k (mW/(cm K))\n10\n-10\n20\n' });
  const { status, stdout } = thermolag('sweep bar.yaml --points list.csv --vary Q=range:3 --workers 2');
  expect([status, stdout]).toEqual([4, expect.stringContaining('6 converged, 3 bad-input')]);
  const rows = rowsOf(read('bar-sweep/sweep.csv'));
  const points = rows.map((row) => [Number(row['k (W/(m K))']), Number(row['Q (W/m^3)'])]);
  expect(points).toEqual([1, -1, 2].flatMap((k) => [4, 8, 12].map((Q) => [k, Q])));
  for (const [i, [k, Q]] of points.entries()) {
    if (k > 0) expect(Number(rows[i][MIDDLE])).toBeCloseTo(300 + Q / (8 * k), 3);
    else expect(rows[i]).toMatchObject({ [MIDDLE]: '', reason: expect.stringMatching(/bar.yaml:5: .*conductivity/) });
  }
  expect(read('bar-sweep/value-T-by-k.svg')).toContain('k (mW/(cm K))');
  expect(read('bar-sweep/index.html')).not.toMatch(/<script|<b>/);
});

test('a killed sweep resumes with nothing lost or done twice, and each failed point is a row with its reason', async () => {
  const { folder, thermolag, read } = workspace({ 'bar.yaml': BAR, 'moody.mjs': MOODY, hold: '' });
  const line = 'sweep bar.yaml --plugin moody.mjs --method moody --vary Q=1,2,3,4,8,24,32 --workers 1 --json';
  const { child, ended } = start(folder, line.split(' '));
  await until(() => child.exitCode !== null || existsSync(join(folder, 'holding')));
  child.kill('SIGKILL');
  await ended;
  expect(readdirSync(join(folder, 'bar-sweep'))).toEqual(['points']);
  rmSync(join(folder, 'hold'));

  const { status, stdout, stderr } = thermolag(line);
  expect([status, stderr]).toEqual([4, expect.stringMatching(/5 of 7 points are stored.*a plugin that talks/s)]);
  expect(read('solved')).toBe('4\n8\n24\n32\n');
  expect(rowsOf(read('bar-sweep/sweep.csv')).map((row) => row[MIDDLE])).toEqual([
    '',
    '',
    '',
    '300.5',
    '301',
    '303',
    '304',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    format: 1,
    parameters: { Q: { unit: 'W/m^3' } },
    points: [
      { status: 'refused', reason: 'it dislikes 1', solution: null },
      { status: 'failed', reason: 'lost the mesh' },
      { status: 'failed', reason: expect.stringContaining('exited with code: 7') },
      { status: 'not-converged', reason: expect.stringContaining('did not reach'), solution: { converged: false } },
      ...[8, 24, 32].map((Q) => ({ values: { Q }, status: 'converged', reason: null })),
    ],
  });
});

test('a sweep in which no point can start writes nothing', () => {
  const { folder, thermolag } = workspace({ 'bar.yaml': BAR });
  expect(thermolag('sweep bar.yaml --vary k=-1,-2')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bar.yaml:5'),
  });
  expect(thermolag('sweep tissue-pulses --method analytic --vary I0').status).toBe(3);
  expect(readdirSync(folder)).toEqual(['bar.yaml']);
});
