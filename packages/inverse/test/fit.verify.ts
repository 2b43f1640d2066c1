import { analytic } from '@thermolag/analytic';
import { parseProblem, solve } from '@thermolag/core';
import { withParameters } from '@thermolag/core/internal';
import { fdm } from '@thermolag/fdm';
import { fem } from '@thermolag/fem-wavelet';
import { fit, readTrace } from '@thermolag/inverse';
import { expect, test } from 'vitest';
import { benchmarkFile, coverage, evenly, GOLD_FILM, normalFrom } from './fit-support.js';

const known = JSON.parse(benchmarkFile('traces/gold-film.trace.json'));
const measured = { probe: 'front', ...(await readTrace(benchmarkFile('traces/gold-film.trace.csv'))) };

test('the 95 % intervals of both lags cover the truth about 95 % of the time', async () => {
  const design = { probe: 'front', times: [...measured.times], noise: known.noise, runs: 600 };
  const parts = await coverage(GOLD_FILM, known.truth, design, { method: analytic });
  // The count is binomial, with a standard deviation of 0.9 %.
  for (const part of parts) expect(Math.abs(part - 0.95)).toBeLessThan(0.02);
});

test.each([fdm, fem])('$id finds what analytic finds', async (method) => {
  const settings = { vary: ['tauq', 'tauT'], traces: [measured] };
  const problem = parseProblem(GOLD_FILM);
  const [exact, found] = [
    await fit(problem, { ...settings, method: analytic }),
    await fit(problem, { ...settings, method }),
  ];
  for (const [name, { value, standardError }] of Object.entries(exact.parameters)) {
    expect(Math.abs(found.parameters[name].value - value)).toBeLessThan(0.02 * standardError!);
    expect(found.parameters[name].standardError! / standardError!).toBeCloseTo(1, 2);
  }
});

test('the coupling of a nonlinear two-temperature film is found from Te at both faces', async () => {
  const text = GOLD_FILM.replace('tauq: 8.5 ps\n  tauT: 90 ps', 'G: 2.6e16').replace(
    /lag: .*/,
    'electrons: { heatCapacity: = 70 * Te, conductivity: = 315 * Te / T, coupling: = G }',
  );
  const [truth, times, normal] = [parseProblem(text), evenly(0.1e-12, 2e-12, 60), normalFrom(3)];
  const { probes } = await solve({ ...truth, output: { ...truth.output, times } }, { method: fem, tolerance: 1e-6 });
  const traces = ['front', 'rear'].map((probe) => ({
    probe,
    field: 'Te',
    times,
    values: probes[probe].Te.map((T) => T + 2 * normal()),
  }));
  const { converged, parameters } = await fit(withParameters(truth, { G: 2e17 }), {
    method: fdm,
    vary: ['G', 'F'],
    traces,
  });
  expect(converged).toBe(true);
  expect(Math.abs(parameters.G.value - 2.6e16)).toBeLessThan(3 * parameters.G.standardError!);
  expect(parameters.G.standardError).toBeLessThan(0.02 * 2.6e16);
});
