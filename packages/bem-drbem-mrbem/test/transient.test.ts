import { analytic } from '@thermolag/analytic';
import { bem, general, laplace, transform } from '@thermolag/bem-drbem-mrbem';
import { solve } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { fem } from '@thermolag/fem-wavelet';
import { describe, expect, test } from 'vitest';
import { body, expectExact, observedOrder } from '../../../tools/test/bodies.js';
import { expectReference } from '../../../tools/test/references.js';

const { cos, exp, PI, sin } = Math;
const layers = [{ material: 'solid', thickness: 1 }];
const [SLAB, RECTANGLE] = [
  { shape: 'slab', layers },
  { shape: 'rectangle', width: 1, layers },
];
const lag = { flux: 0.1, gradient: 0.3 };

async function expectAgreement(problem, method, tolerance, other = analytic) {
  const exact = await solve(problem, { method: other, tolerance: tolerance / 20 });
  const solution = await solve(problem, { method, tolerance });
  expect([exact.converged, solution.converged]).toEqual([true, true]);
  expect(relativeDifference(exact.probes, solution.probes, exact.scales)).toBeLessThan(tolerance);
  return { exact, solution };
}

describe.each([transform, laplace, general])('$id', (method) => {
  test('follows a beam on a cooled, lagging, perfused rectangle with a discrepancy, also between the outputs', async () => {
    const perfusion = { rate: 2, bloodHeatCapacity: 1, arterialTemperature: 0.1 };
    const laser = {
      type: 'laser',
      irradiance: 5,
      pulse: { shape: 'square', duration: 0.1 },
      beam: { shape: 'gaussian', radius: 0.4 },
      absorption: { model: 'beer-lambert', depth: 0.5 },
    };
    const problem = body(RECTANGLE, {
      material: { lag, perfusion, discrepancy: 0.01 },
      sources: [laser],
      boundaries: { 'x-min': { convection: { coefficient: 3, ambient: 0 } } },
      probes: [
        [0, 0.5],
        [0.4, 0.8],
      ],
      times: [0.1, 0.2],
    });
    const { exact, solution } = await expectAgreement(problem, method, 3e-3);
    expect(Math.abs(solution.at([0.2, 0.3], 0.17).T - exact.at([0.2, 0.3], 0.17).T)).toBeLessThan(
      1e-2 * exact.scales.T,
    );
  });

  test('takes a value that is no product of a place and a time', () => {
    const wave = { temperature: '= 2 + exp(-x) * sin(2 * t - x)' };
    const initial = { temperature: '= 2 - exp(-x) * sin(x)' };
    const sources = [{ type: 'volume', power: '= sin(2 * t - x) * exp(-x) + 2 - T' }];
    const problem = body(SLAB, {
      initial,
      sources,
      boundaries: { 'x-min': wave, 'x-max': wave },
      probes: [[0.3]],
      times: [0.4, 2],
    });
    return expectExact(problem, (x, t) => 2 + exp(-x) * sin(2 * t - x), 1e-6, method);
  });
});

test.each([transform, general])('$id takes lags of third order, from a profile with a jump', (method) => {
  const material = { lag: { flux: [0.3, 0.03, 0.001], gradient: [0.6, 0.12, 0.008] } };
  const initial = { temperature: '= x < 0.3 ? 1 : 0' };
  return expectAgreement(
    body(SLAB, { material, initial, probes: [[0.1], [0.4]], times: [0.05, 1] }),
    method,
    1e-5,
    fem,
  );
});

test.each([transform, general])('$id integrates damage', (method) => {
  const material = { damage: { frequencyFactor: 3.1e98, activationEnergy: 6.27e5 } };
  const sources = [
    { type: 'laser', irradiance: 30, pulse: { shape: 'square', duration: 0.2 }, absorption: { model: 'surface' } },
  ];
  const problem = body(SLAB, {
    material,
    sources,
    initial: { temperature: 310 },
    probes: [[0], [0.2]],
    times: [0.1, 0.5],
  });
  return expectAgreement(problem, method, 1e-3);
});

test('initial rates that the heat balance and the held face contradict', () => {
  const problem = body(SLAB, {
    material: { lag: { ...lag, order: 2 } },
    initial: { temperature: '= x^2', rate: '= 1 + x', acceleration: 3 },
    sources: [{ type: 'volume', power: '= 3 + t - T' }],
    boundaries: {
      'x-min': { temperature: '= 1 + t' },
      'x-max': { convection: { coefficient: 3, ambient: 2 }, heatFlux: '= cos(t)' },
    },
    probes: [[0], [0.1], [1]],
    times: [0, 0.05, 1],
  });
  return expectAgreement(problem, bem, 1e-3, fem);
});

test('the steps of bem/general are of order 4, and those of the paper of order 1', async () => {
  const problem = body(SLAB, { initial: { temperature: '= cos(pi * x)' }, probes: [[0.1]], times: [0.2] });
  const exact = (x, t) => cos(PI * x) * exp(-PI * PI * t);
  expect(await observedOrder(problem, exact, general, 3, { step: 0.2 })).toBeCloseTo(4, 0);
  expect(await observedOrder(problem, exact, general, 3, { step: 0.02, stepping: 'euler' })).toBeCloseTo(1, 1);
});

test('radiation cools lagging layers', () => {
  const two = [...layers, { material: 'solid', thickness: 0.5, contactResistance: 0.2 }];
  const boundaries = { 'x-min': { radiation: { emissivity: 0.5, ambient: 100 } } };
  const rest = { material: { lag }, initial: { temperature: 500 }, boundaries, probes: [[0], [1]], times: [0.1, 1] };
  return expectAgreement(body({ shape: 'slab', layers: two }, rest), bem, 1e-4, fem);
});

test('a front on a probe is not passed off as converged', async () => {
  const boundaries = { 'x-min': { temperature: 1 } };
  const problem = body(SLAB, { material: { lag: { flux: 1 } }, boundaries, probes: [[0.5]], times: [0.5 + 1e-7] });
  const { converged, warnings } = await solve(problem, { method: bem, budget: 20 });
  expect(converged).toBe(false);
  expect(warnings.join()).toMatch(/tolerance was not reached/);
});

test.each([
  ['gold-film', 1e-7],
  ['cattaneo-front', 1e-5],
  ['two-layer-pulse', 1e-5],
  ['square-lagged', 1e-4],
  ['square-second-order', 1e-3],
  ['skin-perfusion-linear', 1e-2],
])('%s meets its reference to %s', (name, tolerance) => expectReference(name, bem, tolerance));
