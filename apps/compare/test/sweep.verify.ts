import { expect, test } from 'vitest';
import { workspace } from './program.js';
import { BAR, MOODY, rowsOf } from './sweep-files.js';

const { thermolag, read } = workspace({ 'bar.yaml': BAR, 'moody.mjs': MOODY });

test('a solver that never returns is a row, and the sweep goes on', () => {
  const { stdout } = thermolag(
    'sweep bar.yaml --plugin moody.mjs --method moody --vary Q=5,8 --budget 0.1s --workers 1 --json',
  );
  expect(JSON.parse(stdout).points).toMatchObject([
    { status: 'failed', reason: expect.stringContaining('far beyond the budget') },
    { status: 'converged' },
  ]);
});

test('a point of a sweep is what `run` gives, with its lesion', () => {
  const { times, probes, lesion } = JSON.parse(thermolag('run skin-burn --set q0=12kW/m^2 --json').stdout);
  expect(thermolag('sweep skin-burn --vary q0=10,12kW/m^2').status).toBe(0);
  const rows = rowsOf(read('skin-burn-sweep/sweep.csv')).filter(({ point }) => point === '2');
  const [probe] = Object.keys(probes);
  expect(rows.map((row) => Number(row['time (s)']))).toEqual(times);
  expect(rows.map((row) => Number(row[`${probe} T (K)`]))).toEqual(probes[probe].T);
  expect(Number(rows.at(-1)!['damage lesion depth (m)'])).toBe(lesion.damage.depth);
});
