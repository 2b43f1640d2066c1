import { trueError } from '@thermolag/benchmarks';
import { solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { fem, spectral } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';
import { body, errorOf, expectExact } from './bodies.js';
import { expectReference } from '../../../tools/test/references.js';

const { atan, cos, exp, expm1, log, max, PI, sin, sinh } = Math;

const layers = [{ material: 'solid', thickness: 1 }];
const SLAB = { shape: 'slab', layers };
const RECTANGLE = { shape: 'rectangle', width: 1, layers };
const BOX = { ...RECTANGLE, shape: 'box', height: 1 };
const COLD_ENDS = { 'x-min': { temperature: 0 }, 'x-max': { temperature: 0 } };
const ALONG = Array.from({ length: 41 }, (_, i) => [i / 40]);

test.each([
  ['gold-film', 1e-6],
  ['gold-chromium', 1e-4],
  ['chromium-cylinder', 1e-5],
  ['square-mixed', 1e-4],
  ['tissue-cube', 1e-3],
  ['tissue-laser-damage', 1e-3],
])('fem solves %s to %d', async (name, tolerance) => {
  expect((await expectReference(name, fem, tolerance)).method).toBe('fem/spectral');
});

async function errorOfSine(degree, cells) {
  const sources = [{ type: 'volume', power: '= pi^2 * sin(pi * x)' }];
  const problem = body(SLAB, { sources, boundaries: COLD_ENDS, probes: ALONG });
  const resolution = { level: 0, tolerance: 1e-3, options: { degree, cells } };
  return errorOf(problem, await solve(problem, { method: spectral, resolution }), (x) => sin(PI * x));
}

test.each([2, 3, 4, 5])('elements of degree %d converge at one order more', async (degree) => {
  expect(Math.log2((await errorOfSine(degree, 3)) / (await errorOfSine(degree, 6)))).toBeGreaterThan(degree + 0.6);
});

test('on two elements the error falls exponentially with the degree', async () => {
  const errors = await Promise.all([4, 6, 8, 10].map((degree) => errorOfSine(degree, 2)));
  errors.slice(1).forEach((error, i) => expect(error).toBeLessThan(errors[i] / 100));
});

test('a mode of a box decays by its conductivity along each axis', async () => {
  const problem = body(BOX, {
    material: { conductivity: [1, 0.5, 0.2] },
    initial: { temperature: '= cos(pi * x) * cos(pi * y) * cos(2 * pi * z)' },
    probes: [[0.1, 0.2, 0.9]],
    times: [0.01, 0.05],
  });
  const exact = (x, y, z, t) => cos(PI * x) * cos(PI * y) * cos(2 * PI * z) * exp(-2.3 * PI ** 2 * t);
  await expectExact(problem, exact, 1e-5, spectral);
});

test('it keeps the tolerance beside a corner where the held temperature jumps', async () => {
  const boundaries = {
    'x-min': { temperature: 1 },
    'x-max': { temperature: '= 2 / pi * atan2(sin(pi * y), sinh(pi))' },
    'y-min': { temperature: 0 },
    'y-max': { temperature: 0 },
  };
  const probes = [
    [0.01, 0.02],
    [0.3, 0.6],
  ];
  const exact = (x, y) => (2 / PI) * atan(sin(PI * y) / sinh(PI * x));
  await expectExact(body(RECTANGLE, { boundaries, probes }), exact, 1e-5, spectral);
});

test('and outside a radius a thousand times smaller than the body', async () => {
  const boundaries = { 'r-min': { temperature: 1 }, 'r-max': { temperature: 0 } };
  const problem = body({ shape: 'cylinder', innerRadius: 1e-3, layers }, { boundaries, probes: [[0.002], [0.5]] });
  await expectExact(problem, (r) => log(r / 1.001) / log(1e-3 / 1.001), 1e-6, spectral);
});

test('a flow at a Peclet number of 1000 has its outlet layer, and no wiggles', async () => {
  const boundaries = { 'x-min': { temperature: 0 }, 'x-max': { temperature: 1 } };
  const problem = body(SLAB, { material: { velocity: [1000] }, boundaries, probes: [...ALONG, [0.999]] });
  await expectExact(problem, (x) => 1 + expm1(1000 * (x - 1)), 1e-4, spectral);
});

test('a conductivity that jumps with temperature gives the two straight lines', async () => {
  const boundaries = { 'x-min': { temperature: 0 }, 'x-max': { temperature: 1 } };
  const material = { conductivity: '= T < 0.4 ? 1 : 3' };
  const exact = (x) => 2.2 * x - (2 / 3) * max(0, 2.2 * x - 0.4);
  await expectExact(body(SLAB, { material, boundaries, probes: [[0.1], [0.7]] }), exact, 1e-3, spectral);
});

test('a steady flow through a tabulated conductivity is found, as by fdm', async () => {
  const table = [
    [-50, 1.2],
    [0.2, 1.2],
    [0.6, 2.4],
    [500, 2.4],
  ];
  const problem = body(RECTANGLE, {
    material: { conductivity: { table, of: 'T' }, velocity: [0.7, 0.8] },
    boundaries: { 'x-min': { convection: { coefficient: 16, ambient: 0.53 } }, 'y-min': { heatFlux: 0.7 } },
    probes: [
      [0, 0.5],
      [0.6, 0.2],
    ],
  });
  const [expected, solution] = await Promise.all([fdm, spectral].map((method) => solve(problem, { method })));
  expect([expected.converged, solution.converged]).toEqual([true, true]);
  expect(trueError(expected, solution)).toBeLessThan(1e-3);
});

test('a problem solved in its modes agrees with the same one stepped on the mesh', async () => {
  const solveWith = (conductivity) => {
    const pulse = { shape: 'square', duration: 0.02 };
    const problem = body(RECTANGLE, {
      material: { conductivity, lag: { flux: 0.01, gradient: 0.03 } },
      sources: [{ type: 'volume', power: '= exp(-9 * x - 4 * y^2)', pulse }],
      boundaries: { 'x-max': { temperature: 0.002 } },
      probes: [
        [0, 0],
        [0.7, 0.4],
      ],
      times: [0.01, 0.1],
    });
    return solve(problem, { method: spectral, tolerance: 1e-4 });
  };
  // A conductivity that reads the time has no fixed modes.
  const [modal, stepped] = [await solveWith(1), await solveWith('= 1 + 1e-12 * t')];
  expect([modal.converged, stepped.converged]).toEqual([true, true]);
  expect(trueError(stepped, modal)).toBeLessThan(1e-4);
  expect(modal.energy.imbalance).toBeLessThan(1e-4);
});
