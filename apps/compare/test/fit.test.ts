import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GOLD_FILM, workspace } from './program.js';

const TRACE = readFileSync(new URL('../../../packages/benchmarks/traces/gold-film.trace.csv', import.meta.url), 'utf8');

/** The same readings as a detector gives them, in femtoseconds and from before the pulse, twice with other gains. */
const SIGNALS = TRACE.trim()
  .split('\n')
  .slice(1)
  .map((row) => row.split(',').map(Number))
  .map(([time, T]) => `${1000 * time}\t${2 - 0.5 * (T - 300)}\t${0.5 * (T - 300)}`);

const { thermolag, read } = workspace({
  'film.yaml': GOLD_FILM,
  '=<b>.csv': TRACE,
  'bad.csv': TRACE.replace('0.175,', '0.075,'),
  'volts.txt': ['21.5', 'delay\tA_in_V\tB_in_V', '-100\t2\t0', ...SIGNALS].join('\r\n'),
});

const FIT = 'fit film.yaml --probe front --vary tauq,tauT';

test('fit prints the lags in their units, and writes a report in which names stay text', () => {
  const { status, stdout } = thermolag(`${FIT} --data =<b>.csv --out results`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/tauq +5\.62 +0\.25 +5\.1\d to 6\.12 +ps/);
  expect(JSON.parse(read('results/result.json'))).toMatchObject({ format: 1, method: 'analytic', converged: true });
  expect(read('results/fit.csv').split('\n')[1]).toMatch(/^1.375e-13,301.4007,.*,K,"'=<b>.csv",front,T,1$/);
  expect(read('results/index.html')).not.toContain('<b>');
  for (const name of ['fit', 'residuals', 'sensitivity']) expect(read(`results/${name}.svg`)).toContain('time (ps)');
});

test('two columns of volts are fitted together, each with its own gain', () => {
  const { status, stdout } = thermolag(`${FIT} --data volts.txt --columns 1,2,3 --time-unit fs --normalize --json`);
  const { parameters, traces } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(Math.abs(parameters.tauq.value - 5.5e-12)).toBeLessThan(2 * parameters.tauq.standardError);
  expect(traces[0]).toMatchObject({ unit: 'V', skippedLines: [1] });
  expect(traces[0].amplitude.value).toBeCloseTo(-0.5, 1);
  expect(traces[1].amplitude.value).toBeCloseTo(0.5, 1);
});

test('a fit that does not converge ends with 4 and its best values', () => {
  const { status, stdout, stderr } = thermolag(`${FIT} --data =<b>.csv --iterations 1 --json`);
  const { converged, parameters } = JSON.parse(stdout);
  expect([status, converged]).toEqual([4, false]);
  expect(parameters.tauq.value).toBeLessThan(8e-12);
  expect(stderr).toMatch(/did not converge/);
});

test('bad input ends with 2 and names the row', () => {
  const { status, stdout, stderr } = thermolag(`${FIT} --data bad.csv`);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^error: bad.csv:5: The time 0.075 comes after 0.1625/);
});
