import { bem, cells, dual, multiple } from '@thermolag/bem-drbem-mrbem';
import { solve } from '@thermolag/core';
import { besselI, besselJ } from '@thermolag/linalg';
import { describe, expect, test } from 'vitest';
import { body, circle, errorOf, expectExact, observedOrder, OVER_DISC, SQUARE } from '../../../tools/test/bodies.js';
import { expectReference } from '../../../tools/test/references.js';

const { atan2, cos, exp, hypot, log, PI, sin } = Math;
const DISC = { outline: circle('rim', 1) };
const perfusion = (rate) => ({ perfusion: { rate, bloodHeatCapacity: 1, arterialTemperature: 0 } });
const harmonic = (x, y) => exp(x) * cos(y);
const HARMONIC = '= exp(x) * cos(y)';

test.each([
  ['constant', 2],
  ['linear', 3],
  ['quadratic', 4],
])('%s elements on a circle converge at order %d or more', async (elements, order) => {
  const rim = { heatFlux: '= exp(x) * (x * cos(y) - y * sin(y))', convection: { coefficient: 1, ambient: HARMONIC } };
  const problem = body(DISC, { boundaries: { rim }, probes: OVER_DISC.slice(0, 30) });
  expect(await observedOrder(problem, harmonic, cells, 1, { elements, boundaryElements: 16 })).toBeGreaterThan(
    order - 0.15,
  );
});

test('probes on the boundary, at a corner and ever nearer to both are as exact as any', async () => {
  const gaps = [0, 1e-12, 1e-8, 1e-4, 1e-2];
  const probes = gaps.flatMap((gap) => [
    [1 - gap, 0.37],
    [1 - gap, 1 - gap],
  ]);
  const boundaries = {
    'x-min': { temperature: HARMONIC },
    'x-max': { heatFlux: HARMONIC },
    'y-max': { heatFlux: '= -exp(x) * sin(y)' },
  };
  await expectExact(body({ outline: SQUARE }, { boundaries, probes }), harmonic, 1e-8, cells);
});

test.each([
  [1, 0],
  [3e-9, 0],
  [5e3, 0],
  [1, 1e6],
])('a disc of radius %d at x = %d is solved alike', async (radius, at) => {
  const boundaries = { rim: { temperature: 0 } };
  const sources = [{ type: 'volume', power: 4 / radius ** 2 }];
  const probes = [
    [at, 0],
    [at + 0.9 * radius, 0],
  ];
  const problem = body({ outline: circle('rim', radius, [at, 0]) }, { boundaries, sources, probes });
  await expectExact(problem, (x, y) => 1 - (hypot(x - at, y) / radius) ** 2, 1e-6, bem);
});

test('a held face that meets an insulated one at a re-entrant corner', async () => {
  const outline = [
    {
      name: 'held',
      line: [
        [0, 0],
        [1, 0],
      ],
    },
    { name: 'rim', arc: { center: [0, 0], radius: 1, from: 0, to: 1.5 * PI } },
    {
      line: [
        [0, -1],
        [0, 0],
      ],
    },
  ];
  const boundaries = { held: { temperature: 0 }, rim: { temperature: '= sin((pi - atan2(y, -x)) / 3)' } };
  const problem = body(
    { outline },
    {
      boundaries,
      probes: [
        [-0.5, 0.2],
        [-1e-3, -1e-3],
      ],
    },
  );
  await expectExact(problem, (x, y) => hypot(x, y) ** (1 / 3) * sin((PI - atan2(y, -x)) / 3), 1e-4, bem);
});

describe.each([cells, dual, multiple])('$id', (method) => {
  const inDisc = (rest) =>
    body(DISC, {
      boundaries: { rim: { temperature: 1 } },
      probes: [
        [0, 0],
        [0.6, 0.7],
      ],
      ...rest,
    });

  test('takes heat that falls with T', () =>
    expectExact(
      inDisc({ material: perfusion(9) }),
      (x, y) => besselI(0, 3 * hypot(x, y)) / besselI(0, 3),
      1e-3,
      method,
    ));

  test('takes heat that rises with T', () =>
    expectExact(
      inDisc({ sources: [{ type: 'volume', power: '= 4 * T' }] }),
      (x, y) => besselJ(0, 2 * hypot(x, y)) / besselJ(0, 2),
      1e-3,
      method,
    ));

  test('takes one conductivity for each axis', () => {
    const rim = { heatFlux: '= 8 * x^2 + 2 * y^2', convection: { coefficient: 2, ambient: 1 } };
    const problem = inDisc({ material: { conductivity: [4, 1], metabolicHeat: -10 }, boundaries: { rim } });
    return expectExact(problem, (x, y) => x * x + y * y, 1e-4, method);
  });

  test('finds the radiation that carries a source away, from far below', () => {
    const radiation = { emissivity: 1, ambient: 0 };
    const problem = inDisc({ material: { metabolicHeat: 4e3 }, boundaries: { rim: { radiation } } });
    return expectExact(problem, (x, y) => (2e3 / 5.670374419e-8) ** 0.25 + 1e3 * (1 - x * x - y * y), 1e-5, method);
  });
});

test('the wave number at which the real kernel alone is singular does no harm', async () => {
  const number = 0.8935769662791675;
  const sources = [{ type: 'volume', power: `= ${number ** 2} * T` }];
  const problem = body(DISC, { sources, boundaries: { rim: { temperature: 1 } }, probes: [[0.3, 0]] });
  await expectExact(problem, (x) => besselJ(0, number * x) / besselJ(0, number), 1e-7, cells);
});

test('a steady state beyond the first mode is said to be unstable', async () => {
  const sources = [{ type: 'volume', power: '= 9 * T' }];
  const problem = body(DISC, { sources, boundaries: { rim: { temperature: 1 } }, probes: [[0.3, 0]] });
  expect((await solve(problem, { method: bem })).warnings.join()).toMatch(/unstable/);
});

test('a perfusion whose layer is a thousandth of the body', () => {
  const problem = body(DISC, {
    material: perfusion(1e6),
    boundaries: { rim: { heatFlux: 1e3 } },
    probes: [
      [0.999, 0],
      [0, 1],
    ],
  });
  // From the asymptotic series of I₀ and I₁.
  const radial = (r) => ((exp(1e3 * (r - 1)) / r ** 0.5) * (1 + 1 / 8e3 / r)) / (1 - 3 / 8e3);
  const exact = (x, y) => radial(hypot(x, y));
  return expectExact(problem, exact, 1e-5, bem);
});

test('a source that is nonlinear in T', () => {
  // Liouville's equation, lap T + exp(T) = 0.
  const exact = (x, y) => log(1 / (1 + (x * x + y * y) / 8) ** 2);
  const boundaries = { rim: { temperature: exact(1, 0) } };
  return expectExact(
    body(DISC, { sources: [{ type: 'volume', power: '= exp(T)' }], boundaries, probes: [[0, 0]] }),
    exact,
    1e-3,
    bem,
  );
});

test('a narrow spot of heat is not missed', () => {
  const sources = [{ type: 'volume', power: '= 2e6 * exp(-((x - 0.3)^2 + y^2) / 1e-6)' }];
  const problem = body(DISC, { sources, boundaries: { rim: { temperature: 0 } }, probes: [[-0.4, 0.2]] });
  return expectExact(problem, (x, y) => log((0.3 * hypot(x - 1 / 0.3, y)) / hypot(x - 0.3, y)), 1e-4, bem);
});

test('the error at a disc of heat, whose rim no cell follows, is within the estimate', async () => {
  const sources = [{ type: 'volume', power: '= x^2 + y^2 < 0.09 ? 1 : 0' }];
  const problem = body(DISC, { sources, boundaries: { rim: { temperature: 0 } }, probes: [[0.5, 0]] });
  const solution = await solve(problem, { method: bem, tolerance: 1e-2 });
  expect(solution.converged).toBe(true);
  expect(errorOf(problem, solution, (x) => -0.045 * log(x))).toBeLessThan(solution.errorEstimate);
});

test('layers in a slab add their resistances, with those of the contact and the film', () => {
  const layers = [
    { material: 'solid', thickness: 1e-9 },
    { material: 'solid', thickness: 1, contactResistance: 0.5 },
  ];
  const boundaries = { 'x-min': { temperature: 1 }, 'x-max': { convection: { coefficient: 2, ambient: 0 } } };
  const exact = (x) => 1 - (x + (x >= 1e-9 ? 0.5 : 0)) / (2 + 1e-9);
  return expectExact(
    body({ shape: 'slab', layers }, { boundaries, probes: [[5e-10], [1e-9], [0.4]] }),
    exact,
    1e-10,
    bem,
  );
});

test.each(['poisson-square-cubic', 'ellipse-poisson', 'strip-cosine', 'square-mixed'])(
  '%s meets its reference',
  (name) => expectReference(name, bem, 1e-5),
);
