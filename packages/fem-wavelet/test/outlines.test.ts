import { trueError } from '@thermolag/benchmarks';
import { solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { fem, unstructured } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';
import { body, circle, expectExact, OVER_DISC, SQUARE } from './bodies.js';
import { expectReference } from '../../../tools/test/references.js';

const { atan2, cos, exp, hypot, log, PI, sin, sqrt } = Math;

test.each([
  ['ellipse-poisson', 1e-6],
  ['quarter-disc', 1e-5],
  ['plate-with-hole-mesh', 1e-4],
])('fem solves %s to %d', async (name, tolerance) => {
  expect((await expectReference(name, fem, tolerance)).method).toBe('fem/unstructured');
});

test('cubic elements hold a cubic exactly', async () => {
  const held = { temperature: '= x^3 - 3 * x * y^2' };
  const boundaries = Object.fromEntries(SQUARE.map(({ name }) => [name, held]));
  const problem = body({ outline: SQUARE }, { boundaries, probes: [[0.31, 0.77]] });
  const resolution = { level: 0, tolerance: 1e-3, options: { degree: 3 } };
  const { probes } = await solve(problem, { method: unstructured, resolution });
  expect(probes.p0.T[0]).toBeCloseTo(0.31 ** 3 - 3 * 0.31 * 0.77 ** 2, 12);
});

test.each([1, 2, 3])('curved elements of degree %d converge at one order more', async (degree) => {
  const probes = OVER_DISC;
  const boundaries = { rim: { temperature: '= exp(x) * cos(y)' } };
  const problem = body({ outline: circle('rim', 1) }, { boundaries, probes });
  const errors = [];
  for (const level of [1, 2]) {
    const { at } = await solve(problem, {
      method: unstructured,
      resolution: { level, tolerance: 1e-3, options: { degree } },
    });
    errors.push(hypot(...probes.map(([x, y]) => at([x, y]).T - exp(x) * cos(y))));
  }
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(degree + 0.6);
});

test('it keeps the tolerance where a held boundary ends, at the very point too', async () => {
  const outline = [
    {
      line: [
        [-1, 0],
        [0, 0],
      ],
    },
    {
      name: 'held',
      line: [
        [0, 0],
        [1, 0],
      ],
    },
    { name: 'rim', arc: { center: [0, 0], radius: 1, from: '0 deg', to: '180 deg' } },
  ];
  const boundaries = { held: { temperature: 0 }, rim: { temperature: '= sin(atan2(abs(y), x) / 2)' } };
  const problem = body(
    { outline },
    {
      boundaries,
      probes: [
        [-0.3, 0.4],
        [-0.001, 0],
        [0, 0],
      ],
    },
  );
  await expectExact(problem, (x, y) => sqrt(hypot(x, y)) * sin(atan2(y, x) / 2), 1e-4);
});

test('and beside corners where the held temperature jumps', async () => {
  const boundaries = {
    'x-min': { temperature: 1 },
    'x-max': { temperature: '= 2 / pi * atan2(sin(pi * y), sinh(pi))' },
    'y-min': { temperature: 0 },
    'y-max': { temperature: 0 },
  };
  const problem = body(
    { outline: SQUARE },
    {
      boundaries,
      probes: [
        [0.01, 0.02],
        [0.1, 0.93],
      ],
    },
  );
  await expectExact(problem, (x, y) => (2 / PI) * atan2(sin(PI * y), Math.sinh(PI * x)), 1e-5);
});

test('and around a hole a thousand times smaller than the body', async () => {
  const boundaries = { pin: { temperature: 1 }, rim: { temperature: 0 } };
  const geometry = { outline: circle('rim', 1), holes: [circle('pin', 1e-3)] };
  const problem = body(geometry, {
    boundaries,
    probes: [
      [0.3, 0.4],
      [0.002, 0],
    ],
  });
  await expectExact(problem, (x, y) => log(hypot(x, y)) / log(1e-3), 1e-4);
});

test('and in a heated layer a hundred times thinner than the body', async () => {
  const problem = body(
    { outline: SQUARE },
    { boundaries: { 'x-min': { heatFlux: 1 } }, probes: [[0, 0.4]], times: [1e-4] },
  );
  await expectExact(problem, (x, y, t) => 2 * sqrt(t / PI), 1e-3);
});

test('a narrow spot far from the probes is not missed, and its heat is kept', async () => {
  const sources = [{ type: 'volume', power: '= exp(-((x - 0.613)^2 + (y - 0.277)^2) / 0.002^2)' }];
  const problem = body({ outline: SQUARE }, { sources, probes: [[0.1, 0.9]], times: [1] });
  const { energy } = await solve(problem, { method: unstructured, tolerance: 1e-3 });
  expect(energy.stored[0] / (PI * 0.002 ** 2)).toBeCloseTo(1, 3);
});

test('a source that jumps within cells is within its estimate', async () => {
  const sources = [{ type: 'volume', power: '= x^2 + y^2 < 0.3^2 ? 1 : 0' }];
  const problem = body(
    { outline: circle('rim', 1) },
    { sources, boundaries: { rim: { temperature: 0 } }, probes: [[0.6, 0.1]] },
  );
  await expectExact(problem, (x, y) => (-(0.3 ** 2) / 2) * log(hypot(x, y)), 1e-2);
});

test('a flow at a Peclet number of 1000 leaves no wiggles ahead of its outlet', async () => {
  const boundaries = { 'x-min': { temperature: 0 }, 'x-max': { temperature: 1 } };
  const probes = [0.3, 0.6, 0.8, 0.9].map((x) => [x, 0.5]);
  await expectExact(
    body({ outline: SQUARE }, { material: { velocity: [1000, 0] }, boundaries, probes }),
    () => 0,
    1e-3,
  );
});

const FLUX = { 'x-min': { heatFlux: '= 2 + cos(pi * y)' } };
const BLOOD = { porosity: 0.1, coupling: 3, heatCapacity: 1, conductivity: 1, metabolicHeat: 1 };

test.each([
  [
    'properties of T, and radiation',
    1e-3,
    { conductivity: '= 1 + T', heatCapacity: '= 1 + T / 2' },
    { 'y-max': { radiation: { emissivity: 1, ambient: 50 } } },
  ],
  [
    'lags of second order, and conductivity per axis',
    1e-3,
    { conductivity: [1, 0.3], lag: { flux: 0.02, gradient: 0.05, order: 2 } },
  ],
  ['electrons', 1e-3, { electrons: { heatCapacity: 0.2, conductivity: '= 2 + Te', coupling: 5 } }],
  ['a blood temperature', 1e-3, { lag: { flux: 0.05, gradient: 0.1 }, blood: BLOOD }],
  [
    'perfusion and a discrepancy',
    1e-3,
    { discrepancy: 0.01, perfusion: { rate: 2, bloodHeatCapacity: 1, arterialTemperature: 0.5 } },
  ],
  ['melting', 3e-2, { melting: { temperature: 0.4, halfWidth: 0.3, latentHeat: 0.3 } }],
])('with %s, a square outline agrees with fdm on a rectangle', async (_, tolerance, material, faces = {}) => {
  const rest = {
    material,
    boundaries: { ...FLUX, ...faces },
    probes: [
      [0, 0.3],
      [0.35, 0.8],
    ],
    times: [0.2],
  };
  const rectangle = { shape: 'rectangle', width: 1, layers: [{ material: 'solid', thickness: 1 }] };
  const expected = await solve(body(rectangle, rest), { method: fdm, tolerance: tolerance / 3 });
  const solution = await solve(body({ outline: SQUARE }, rest), { method: unstructured, tolerance });
  expect([expected.converged, solution.converged]).toEqual([true, true]);
  expect(trueError({ ...expected, series: {} }, solution)).toBeLessThan(tolerance);
  expect(solution.energy.imbalance).toBeLessThan(1e-5);
});

test('a refusal gives the reason that holds for the shape', () => {
  const rest = { material: { lag: { flux: '= 1 + T' } }, probes: [[0, 0]], times: [1] };
  expect(fem.whyNot(body({ outline: SQUARE }, rest))).toMatch(/^it does not handle lags or a discrepancy that vary/);
});
