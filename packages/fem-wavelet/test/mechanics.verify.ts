import { defineProblem, solve } from '@thermolag/core';
import { mechanics } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';
import {
  along,
  box,
  CLAMPED,
  COLUMN,
  cube,
  definition,
  expectFields,
  PORES,
  roller,
  SIDES,
  solved,
  sum,
  terzaghi,
  THIN,
  UNIT,
} from './mechanics-bodies.js';

const { cos, exp, hypot, log2, PI, sin, tan } = Math;

test.each([1e-3, 1e-4])("Terzaghi's column over six decades, to %d", async (tolerance) => {
  const times = [1e-6, 1e-4, 1e-2, 1];
  const problem = box(
    { clay: { elasticity: UNIT, pores: PORES } },
    { boundaries: COLUMN },
    along(0, 0.001, 0.02, 0.3, 1),
    { ...THIN, times },
  );
  await expectFields(problem, terzaghi, tolerance);
});

test("Mandel's pressure rises before it falls", async () => {
  // Incompressible constituents: Skempton's B = 1, the undrained Poisson ratio is 1/2, and G = 1/3.
  const [nu, G] = [0.25, 1 / 3];
  const roots = Array.from({ length: 40 }, (_, n) => {
    let [low, high] = [n * PI + 1e-9, (n + 0.5) * PI];
    for (let i = 0; i < 60; i++) {
      const middle = (low + high) / 2;
      if (tan(middle) < ((1 - nu) / (0.5 - nu)) * middle) low = middle;
      else high = middle;
    }
    return low;
  });
  const share = (a) => sin(a) / (a - sin(a) * cos(a));
  const terms = roots.map((a) => `${(0.5 / G) * share(a) * cos(a)} * exp(${-a * a} * t)`);
  const plate = { displacement: [null, `= 0.2 * (${-(1 - nu) / (2 * G)} + ${terms.join(' + ')})`, null] };
  const boundaries = { ...SIDES, 'x-min': roller(0), 'x-max': { porePressure: 0 }, 'y-max': plate };
  const problem = box({ clay: { elasticity: UNIT, pores: PORES } }, { boundaries }, along(0, 0.6, 0.9), {
    ...THIN,
    times: [0.01, 0.05, 0.3, 1],
  });
  const exact = ([x], t) => ({
    p: sum(40, (n) => share(roots[n]) * (cos(roots[n] * x) - cos(roots[n])) * exp(-(roots[n] ** 2) * t)),
    sxx: 0,
  });
  const { probes } = await expectFields(problem, exact, 1e-3);
  expect(probes.p0.p[1]).toBeGreaterThan(0.53);
});

test.each([0.3, 0.4999, 0.4999999])("Lamé's tube with a Poisson ratio of %d", async (nu) => {
  const outline = [
    {
      name: 'y-min',
      line: [
        [1, 0],
        [2, 0],
      ],
    },
    { arc: { center: [0, 0], radius: 2, from: 0, to: PI / 2 } },
    {
      name: 'x-min',
      line: [
        [0, 2],
        [0, 1],
      ],
    },
    { name: 'bore', arc: { center: [0, 0], radius: 1, from: PI / 2, to: 0 } },
  ];
  const boundaries = {
    'x-min': roller(0),
    'y-min': roller(1),
    'z-min': roller(2),
    'z-max': roller(2),
    bore: { pressure: 3 },
  };
  const geometry = { shape: 'extrusion', material: 'rubber', height: 0.5, outline };
  const probes = [
    [0.6, 0.8, 0.2],
    [1.4, 0.5, 0.5],
    [2, 0, 0],
  ];
  const problem = defineProblem(
    definition({ rubber: { elasticity: { young: 1, poisson: nu } } }, geometry, { boundaries }, probes),
  );
  const exact = ([x, y]) => {
    const r = hypot(x, y);
    return { ux: (1 + nu) * x * (1 - 2 * nu + 4 / r ** 2), sxx: 1 - (4 * (x * x - y * y)) / r ** 4, szz: 2 * nu };
  };
  await expectFields(problem, exact, 1e-3);
});

test('the bar of Lee et al. (2015), clamped flat, sinks as in their finite elements', async () => {
  const solid = { elasticity: { young: 40e6, poisson: 0.25 } };
  const problem = box({ solid }, { bodyForce: [0, 0, -2e4], boundaries: { 'z-max': CLAMPED } }, [[0.5, 0.5, 1.75]], {
    height: 2,
  });
  const { uz, szz } = (await solved(problem, 1e-3)).probes.p0;
  if (process.env.SHOW) console.log('SHOW', uz, szz);
  expect(Math.abs(uz[0] / -0.2056e-3 - 1)).toBeLessThan(3e-3);
  expect(Math.abs(szz[0] / 36.3e3 - 1)).toBeLessThan(3e-3);
});

test.each(['tetrahedron', 'prism', 'hexahedron'])(
  'a clamped cube of two materials, of the %s, agrees with the box',
  async (kind) => {
    const materials = {
      near: { elasticity: { young: 1, poisson: 0.49 } },
      far: { elasticity: { young: 3, poisson: 0.2 } },
    };
    const loads = { bodyForce: [0, 0, -1], boundaries: { 'x-max': CLAMPED, 'x-min': { pressure: 1 } } };
    const probes = [
      [0, 0.5, 0.5],
      [0.3, 0.4, 0.7],
      [0.8, 0.6, 0.3],
    ];
    const reference = await solved(box(materials, loads, probes), 2e-3);
    await expectFields(await cube(kind, 2, materials, loads, probes), (point) => reference.at(point), 1e-2);
  },
);

test('tetrahedra get thin rows at a drained face', async () => {
  const clay = { elasticity: UNIT, pores: PORES };
  const problem = await cube('tetrahedron', 2, { near: clay, far: clay }, { boundaries: COLUMN }, along(0, 0.03, 0.6), {
    times: [1e-3, 0.1],
  });
  await expectFields(problem, terzaghi, 1e-2);
});

test('light porous and solid layers move alike with inertia and without', async () => {
  const pores = { ...PORES, biotModulus: 4, fluidDensity: 1e-6, apparentDensity: 0 };
  const materials = { wet: { density: 2e-6, elasticity: UNIT, pores }, dry: { density: 2e-6, elasticity: UNIT } };
  const boundaries = { ...COLUMN, 'x-min': { pressure: '= sin(3 * t)^2', porePressure: '= t^2' } };
  const column = (inertia) =>
    box(materials, { inertia, boundaries }, along(0, 0.3, 0.7), { ...THIN, times: [0.3, 0.7, 1] });
  const slow = await solved(column(false), 1e-4);
  await expectFields(column(true), slow.at, 1e-2);
});

test('ringing that the steps cannot follow is not passed off as converged', async () => {
  const boundaries = { ...COLUMN, 'x-min': { pressure: 1 } };
  const problem = box({ solid: { density: 1e-8, elasticity: UNIT } }, { inertia: true, boundaries }, along(0), {
    ...THIN,
    times: [1],
  });
  const { converged, warnings } = await solve(problem, { method: mechanics, tolerance: 1e-2, budget: 20 });
  expect(converged).toBe(false);
  expect(warnings.join()).toMatch(/ringing/);
});

test('a graded column under a travelling force follows it', async () => {
  const graded = { elasticity: { ...UNIT, young: `= ${UNIT.young} * exp(x)` } };
  // u = sin(5 (x - t)) (1 - x)
  const strain = '(5 * cos(5 * (x - t)) * (1 - x) - sin(5 * (x - t)))';
  const force = `= -exp(x) * (${strain} - 25 * sin(5 * (x - t)) * (1 - x) - 10 * cos(5 * (x - t)))`;
  const boundaries = { ...SIDES, 'x-min': { pressure: `= ${strain} * (-1)` }, 'x-max': CLAMPED };
  const problem = box({ graded }, { bodyForce: [force, 0, 0], boundaries }, along(0, 0.37), {
    ...THIN,
    times: [0.4, 3],
  });
  await expectFields(problem, ([x], t) => ({ ux: sin(5 * (x - t)) * (1 - x) }), 1e-4);
});

test.each([2, 3])('at degree %d the stress converges at that order', async (degree) => {
  const loads = { bodyForce: ['= 2 * cos(2 * x)', 0, 0], boundaries: { ...SIDES, 'x-max': CLAMPED } };
  const problem = box({ solid: { elasticity: UNIT } }, loads, along(0.5), THIN);
  const errors = [];
  for (const level of [1, 2]) {
    const { at } = await solve(problem, {
      method: mechanics,
      resolution: { level, tolerance: 1e-2, options: { degree } },
    });
    const points = along(...Array.from({ length: 199 }, (_, i) => (i + 1) / 200));
    errors.push(hypot(...points.map((point) => at(point).sxx + sin(2 * point[0]))));
  }
  expect(Math.abs(log2(errors[0] / errors[1]) - degree)).toBeLessThan(0.2);
});
