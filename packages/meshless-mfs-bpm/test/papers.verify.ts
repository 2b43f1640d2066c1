import { solve } from '@thermolag/core';
import { describe, expect, test } from 'vitest';
import { body, circle, errorOf, expectExact } from '../../../tools/test/bodies.js';
import { boundaryParticle, boundaryPoint } from '../src/index.js';

const FACES = ['x-min', 'x-max', 'y-min', 'y-max', 'z-min', 'z-max'];
const TICKS = [0, 0.2, 0.5, 0.9, 1.3, 1.65, 2];
const LATTICE = TICKS.flatMap((x) => TICKS.flatMap((y) => TICKS.map((z) => [x, y, z])));

const cube = (temperature, power, material) =>
  body(
    { shape: 'box', width: 2, height: 2, layers: [{ material: 'solid', thickness: 2 }] },
    {
      material,
      sources: [{ type: 'volume', power }],
      boundaries: Object.fromEntries(FACES.map((name) => [name, { temperature }])),
      probes: LATTICE,
    },
  );

/** The paper's two measures: the norm of the error over that of the solution, and the largest error. */
async function errorsWith(points, problem, exact) {
  const resolution = { level: 0, tolerance: 1e-10, options: { points } };
  const { probes } = await solve(problem, { method: boundaryParticle, resolution });
  const errors = LATTICE.map((point, i) => Math.abs(probes[`p${i}`].T[0] - exact(...point)));
  return [Math.hypot(...errors) / Math.hypot(...LATTICE.map((point) => exact(...point))), Math.max(...errors)];
}

describe('Chen, Fu and Jin (2010)', () => {
  test.each([
    [24, 4.2e-3, 1.0e-2],
    [54, 6.7e-4, 2.1e-3],
    [96, 3.4e-6, 1.7e-5],
    [150, 2.5e-7, 1.9e-6],
    [216, 1.9e-8, 1.3e-7],
    [294, 1.2e-8, 1.7e-7],
    [384, 9.3e-10, 8.8e-9],
  ])('Table 1 with %i points', async (points, relative, largest) => {
    const problem = cube('= -((x - 1)^2 + (y - 1)^2 + (z - 1)^2) / 3', 2);
    const errors = await errorsWith(points, problem, (x, y, z) => -((x - 1) ** 2 + (y - 1) ** 2 + (z - 1) ** 2) / 3);
    expect.soft(errors[0]).toBeLessThan(relative);
    expect.soft(errors[1]).toBeLessThan(largest);
  });

  test.each([
    [54, 2.0e-2, 1.6e-3],
    [96, 4.5e-4, 4.7e-5],
    [150, 1.7e-5, 2.2e-6],
    [216, 9.2e-7, 2.0e-7],
    [294, 3.7e-7, 1.0e-7],
    [384, 7.2e-9, 1.3e-9],
  ])('Table 2 with %i points', async (points, relative, largest) => {
    const perfusion = { rate: 400, bloodHeatCapacity: 1, arterialTemperature: 0 };
    const problem = cube('= exp(x + y + z - 3) / 400', '= 397 / 400 * exp(x + y + z - 3)', { perfusion });
    const errors = await errorsWith(points, problem, (x, y, z) => Math.exp(x + y + z - 3) / 400);
    expect.soft(errors[0]).toBeLessThan(relative);
    expect.soft(errors[1]).toBeLessThan(largest);
  });

  test.each([
    ['singular', 'Laplace', '= 2 * sin(x) * cos(y) - 2'],
    ['nonsingular', 'Laplace', '= 2 * sin(x) * cos(y) - 2'],
    ['singular', 'Helmholtz', '= 3 * T - sin(x) * cos(y) - 3 * x^2 - 2'],
    ['nonsingular', 'Helmholtz', '= 3 * T - sin(x) * cos(y) - 3 * x^2 - 2'],
    ['singular', 'modified Helmholtz', '= -3 * T + 5 * sin(x) * cos(y) + 3 * x^2 - 2'],
    ['nonsingular', 'modified Helmholtz', '= -3 * T + 5 * sin(x) * cos(y) + 3 * x^2 - 2'],
  ])('%s solutions of the %s operator', async (solutions, _, power) => {
    const problem = body(
      { outline: circle('rim', 1) },
      {
        sources: [{ type: 'volume', power }],
        boundaries: { rim: { temperature: '= sin(x) * cos(y) + x^2' } },
        probes: [
          [0.1, 0.2],
          [-0.7, 0.7],
        ],
      },
    );
    const solution = await solve(problem, { method: boundaryParticle, tolerance: 1e-5, options: { solutions } });
    expect(solution.converged).toBe(true);
    expect(errorOf(problem, solution, (x, y) => Math.sin(x) * Math.cos(y) + x * x)).toBeLessThan(1e-5);
  });
});

describe('Ma and Qin (2007)', () => {
  const probes = [
    [0.2, -0.3],
    [0.594, 0.792],
    [-0.999, 0],
  ];
  const exact = (x, y) => Math.exp(x) * Math.cos(y);
  const disc = body(
    { outline: circle('rim', 1) },
    { boundaries: { rim: { temperature: '= exp(x) * cos(y)' } }, probes },
  );

  test.each(
    ['direct', 'indirect'].flatMap((formulation) =>
      ['singular', 'hypersingular'].map((equation) => ({ formulation, equation })),
    ),
  )('the $formulation $equation formulation gives values and gradients close to the boundary', async (options) => {
    const solution = await solve(disc, {
      method: boundaryPoint,
      tolerance: 1e-2,
      options: { ...options, fields: 'gradient' },
    });
    expect(solution.converged).toBe(true);
    expect(errorOf(disc, solution, exact)).toBeLessThan(1e-2);
    probes.forEach(([x, y], i) => {
      const { dTdx, dTdy } = solution.probes[`p${i}`];
      expect(Math.abs(dTdx[0] - exact(x, y))).toBeLessThan(1e-2 * solution.scales.dTdx);
      expect(Math.abs(dTdy[0] + Math.exp(x) * Math.sin(y))).toBeLessThan(1e-2 * solution.scales.dTdy);
    });
  });

  test('the default formulation meets a tighter tolerance', () => expectExact(disc, exact, 1e-3, boundaryPoint));
});
