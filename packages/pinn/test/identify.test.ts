import { analytic } from '@thermolag/analytic';
import { solve } from '@thermolag/core';
import { expect, test } from 'vitest';
import { identify } from '../src/index.js';
import { bar, slab } from './support.js';

const times = [0.1, 0.2, 0.3, 0.4, 0.5];

const lagging = (tauq) =>
  slab(
    { parameters: { tauq, size: 1, unused: 1 }, output: { times, probes: { front: [0], rear: ['= size'] } } },
    { lag: { flux: '= tauq', gradient: 0.1 } },
  );

const { probes } = await solve(lagging(0.3), { method: analytic });
const measurements = [{ probe: 'front', times, values: probes.front.T }];

test('readings at one face give the flux lag, from a start three times too short', async () => {
  const { parameters, converged, problem } = await identify(lagging(0.1), {
    vary: ['tauq'],
    measurements,
    tolerance: 1e-2,
  });
  expect(converged).toBe(true);
  expect(Math.abs(parameters.tauq.value / 0.3 - 1)).toBeLessThan(0.03);
  expect(problem.parameters.tauq.value).toBe(parameters.tauq.value);
});

test('parameters that the readings cannot tell apart are not converged', async () => {
  const problem = bar({ parameters: { power: 2, k: 1 } }, { conductivity: '= k' });
  const readings = [
    { probe: 'middle', values: Float64Array.of(1) },
    { probe: 'quarter', values: [0.75] },
  ];
  const { parameters, converged, misfit } = await identify(problem, {
    vary: ['power', 'k'],
    measurements: readings,
    tolerance: 1e-2,
  });
  expect(converged).toBe(false);
  expect(misfit).toBeLessThan(0.02);
  expect(parameters.k.spread / parameters.k.value).toBeGreaterThan(0.1);
});

test('a parameter that moves a jump is refused', () => {
  const problem = slab({ parameters: { stop: 0.2 }, boundaries: { 'x-min': { heatFlux: '= t < stop ? 1 : 0' } } });
  return expect(identify(problem, { vary: ['stop'], measurements })).rejects.toThrow(/moves a jump/);
});

test.each([
  [{ vary: ['tauQ'] }, /no parameter "tauQ". Did you mean "tauq"/],
  [{ vary: ['unused'] }, /Nothing in the problem depends on "unused"/],
  [{ vary: ['size'] }, /"size" changes the body/],
  [{ measurements: [] }, /0 readings cannot fix 1/],
  [
    { measurements: [{ probe: 'front', times: [0.1, 0.7], values: [1, 2] }] },
    /measurements\[0\].times\[1\]: 0.7 s is outside/,
  ],
  [{ measurements: [{ probe: 'front', times: [0.1], values: [NaN] }] }, /values\[0\]: NaN is not a temperature/],
  [{ measurements: [{ probe: 'front', field: 'Te', times: [0.1], values: [1] }] }, /has no electrons/],
])('the request %j is refused', (changes, message) =>
  expect(identify(lagging(0.1), { vary: ['tauq'], measurements, ...changes })).rejects.toThrow(message),
);
