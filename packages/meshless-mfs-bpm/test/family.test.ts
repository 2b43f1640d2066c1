import { defineProblem, solve } from '@thermolag/core';
import { describe, expect, test } from 'vitest';
import { body, circle, errorOf, expectExact, observedOrder, SQUARE } from '../../../tools/test/bodies.js';
import { expectReference } from '../../../tools/test/references.js';
import { boundaryParticle, boundaryPoint, meshless, mfs, pointset } from '../src/index.js';

const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [-1, 1],
  [-1, -1],
  [0, -1],
];
const ELL = CORNERS.map((corner, i) => ({ name: 'wall', line: [corner, CORNERS[(i + 1) % 6]] }));
const RING = { outline: circle('wall', 1), holes: [circle('bore', 0.3, [0.2, 0])] };

describe('shapes', () => {
  // r^(2/3) sin(2θ/3), with θ from the first side: its gradient is infinite at the re-entrant corner.
  const corner = body(
    { outline: ELL },
    {
      boundaries: { wall: { temperature: '= (x^2 + y^2)^(1/3) * sin(2/3 * (atan2(-x - y, y - x) + 3 * pi / 4))' } },
      probes: [
        [-0.05, 0.05],
        [0.5, 0.4],
        [-0.6, -0.7],
      ],
    },
  );
  const nearCorner = (x, y) =>
    Math.cbrt(x * x + y * y) * Math.sin((2 / 3) * (Math.atan2(-x - y, y - x) + 0.75 * Math.PI));

  test.each([
    { method: meshless, tolerance: 1e-4 },
    { method: pointset, tolerance: 1e-2 },
    { method: boundaryPoint, tolerance: 1e-2 },
  ])('$method.id follows a re-entrant corner', ({ method, tolerance }) =>
    expectExact(corner, nearCorner, tolerance, method),
  );

  test.each([
    { method: boundaryParticle, tolerance: 1e-6 },
    { method: mfs, tolerance: 1e-3 },
    { method: pointset, tolerance: 1e-3 },
  ])('$method.id follows a hole that is off centre', ({ method, tolerance }) => {
    const temperature = '= log((x - 0.25)^2 + y^2) + x^2';
    const problem = body(RING, {
      sources: [{ type: 'volume', power: -2 }],
      boundaries: { wall: { temperature }, bore: { temperature } },
      probes: [
        [0.55, 0],
        [-0.5, 0.4],
      ],
    });
    return expectExact(problem, (x, y) => Math.log((x - 0.25) ** 2 + y * y) + x * x, tolerance, method);
  });

  test.each([meshless, pointset])('$id solves an extrusion', (method) => {
    const temperature = '= exp(x) * cos(z) + y^2';
    const problem = body(
      { shape: 'extrusion', outline: circle('wall', 1), height: 1 },
      {
        sources: [{ type: 'volume', power: -2 }],
        boundaries: { wall: { temperature }, 'z-min': { temperature }, 'z-max': { heatFlux: '= -exp(x) * sin(1)' } },
        probes: [
          [0.1, 0.2, 0.5],
          [0.6, -0.5, 1],
        ],
      },
    );
    return expectExact(problem, (x, y, z) => Math.exp(x) * Math.cos(z) + y * y, 1e-2, method);
  });
});

describe('in time', () => {
  test.each(['gold-film', 'square-lagged', 'tissue-pulses'])('meshless solves %s', (name) =>
    expectReference(name, meshless, 1e-3),
  );

  test('pointset is of second order', async () => {
    const problem = body(
      { shape: 'slab', layers: [{ material: 'solid', thickness: 1 }] },
      { initial: { temperature: '= cos(pi * x)' }, times: [0.1], probes: [[0], [0.3]] },
    );
    const exact = (x, t) => Math.cos(Math.PI * x) * Math.exp(-(Math.PI ** 2) * t);
    expect(await observedOrder(problem, exact, pointset, 3)).toBeGreaterThan(1.8);
  });

  // An insulated body stays uniform, and dT/dt = -T² gives T = 1 / (1 + t).
  test('the splitting of mfs follows a nonlinear source', () => {
    const problem = body(
      { outline: SQUARE },
      { initial: { temperature: 1 }, sources: [{ type: 'volume', power: '= -T^2' }], times: [1], probes: [[0.4, 0.5]] },
    );
    return expectExact(problem, (x, y, t) => 1 / (1 + t), 1e-2, mfs);
  });
});

describe('what it cannot do', () => {
  const heated = (power) =>
    body(
      { outline: circle('rim', 1) },
      { sources: [{ type: 'volume', power }], boundaries: { rim: { temperature: 0 } }, probes: [[0, 0]] },
    );

  test('a source without an annihilating operator goes to pointset', async () => {
    const problem = heated('= 1 / (1 + x^2 + y^2)');
    expect(boundaryParticle.whyNot(problem)).toMatch(/annihilates/);
    expect(boundaryPoint.whyNot(problem)).toMatch(/sources/);
    const solution = await solve(problem, { method: meshless, tolerance: 1e-3 });
    expect(solution.method).toBe('meshless/pointset');
    // By integration, T(0) = -Li₂(-1) / 4 = π² / 48.
    expect(errorOf(problem, solution, () => Math.PI ** 2 / 48)).toBeLessThan(1e-3);
  });

  test('functions that cannot fit a hole give no converged result', async () => {
    const problem = body(RING, {
      boundaries: { wall: { temperature: 0 }, bore: { temperature: 1 } },
      probes: [[-0.5, 0]],
    });
    const solution = await solve(problem, {
      method: boundaryParticle,
      tolerance: 1e-3,
      options: { solutions: 'nonsingular' },
    });
    expect(solution.converged).toBe(false);
    expect(solution.warnings.join()).toMatch(/between the fitted points/);
  });

  test('every scheme refuses a sphere', () => {
    const problem = defineProblem({
      dimensionless: true,
      materials: { solid: { conductivity: 1 } },
      geometry: { shape: 'sphere', layers: [{ material: 'solid', thickness: 1 }] },
      boundaries: { 'r-max': { temperature: 1 } },
      output: { probes: { centre: [0] } },
    });
    for (const method of [meshless, mfs, boundaryParticle, boundaryPoint, pointset])
      expect(method.whyNot(problem)).toBeTruthy();
  });
});
