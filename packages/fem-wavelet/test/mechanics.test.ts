import { solve } from '@thermolag/core';
import { fem } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';
import {
  along,
  box,
  CLAMPED,
  COLUMN,
  cube,
  expectFields,
  PORES,
  roller,
  SIDES,
  solved,
  terzaghi,
  THIN,
  UNIT,
} from './mechanics-bodies.js';

const CORNER = { 'x-min': roller(0), 'y-min': roller(1), 'z-min': roller(2) };

test('a nearly incompressible beam bends without locking', async () => {
  const nu = 0.4999;
  const bent = { displacement: [null, `= -(x^2 - ${nu} * z^2) / 2`, null] };
  const boundaries = { ...CORNER, 'y-min': bent, 'x-max': { traction: ['= y', 0, 0] } };
  const problem = box({ rubber: { elasticity: { young: 1, poisson: nu } } }, { boundaries }, [
    [0.7, 0.6, 0.3],
    [1, 1, 1],
  ]);
  const exact = ([x, y, z]) => ({
    ux: x * y,
    uy: -(x * x + nu * (y * y - z * z)) / 2,
    uz: -nu * y * z,
    sxx: y,
    syy: 0,
  });
  await expectFields(problem, exact, 0.1, 1e-8);
});

test("Terzaghi's column starts undrained, with no wiggles at its drained face", async () => {
  const problem = box({ clay: { elasticity: UNIT, pores: PORES } }, { boundaries: COLUMN }, along(0, 0.01, 0.04, 1), {
    ...THIN,
    times: [1e-4, 1e-2, 0.5],
  });
  const solution = await expectFields(problem, terzaghi, 1e-2);
  for (let x = 0; x < 0.2; x += 0.002) {
    const point = [x, 0.2, 0.03];
    expect(Math.abs(solution.at(point, 1e-4).p - terzaghi(point, 1e-4).p)).toBeLessThan(3e-3);
  }
  expect(solution.at([0.3, 0, 0], 0.123).p).toBeCloseTo(terzaghi([0.3], 0.123).p, 2);
  expect(solution.at([0, 0, 0], 0)).toMatchObject({ ux: 0, sxx: 0, p: 0 });
});

test('a sealed porous layer on a solid one keeps its fluid in the steady state', async () => {
  const materials = { wet: { elasticity: UNIT, pores: { ...PORES, biotModulus: 3 } }, dry: { elasticity: UNIT } };
  const problem = box(materials, { boundaries: { ...COLUMN, 'x-min': { pressure: 1 } } }, along(0, 0.3, 0.8), THIN);
  const solution = await expectFields(
    problem,
    ([x]) => (x < 0.5 ? { p: 0.75, ux: 0.5 + (0.5 - x) / 4 } : { ux: 1 - x }),
    0.1,
    1e-6,
  );
  expect(solution.probes.p2.p).toBeUndefined();
});

test('a wave runs from a moving end of a solid column', async () => {
  const boundaries = { ...SIDES, 'x-min': { displacement: ['= sin(2 * t)^4', 0, 0] }, 'x-max': CLAMPED };
  const problem = box({ solid: { density: 1, elasticity: UNIT } }, { inertia: true, boundaries }, along(0.2, 0.5), {
    ...THIN,
    times: [0.5, 0.9],
  });
  const exact = ([x], t) => {
    const phase = 2 * Math.max(0, t - x);
    return { ux: Math.sin(phase) ** 4, sxx: -8 * Math.sin(phase) ** 3 * Math.cos(phase) };
  };
  await expectFields(problem, exact, 0.1, 1e-2);
});

test('a stiffness follows the temperature in time, also between the outputs', async () => {
  const elasticity = { young: '= 1 / T', poisson: 0.25, expansion: 0.01 };
  const boundaries = { ...CORNER, 'x-max': { pressure: '= 0.1 * T' } };
  const heating = { initial: { temperature: 1 }, sources: [{ type: 'volume', power: 1 }], times: [1, 2], ...THIN };
  const problem = box({ wax: { conductivity: 1, heatCapacity: 1, elasticity } }, { boundaries }, along(1), heating);
  const exact = ([x], t) => ({ ux: x * (0.01 * t - 0.1 * (1 + t) ** 2), sxx: -0.1 * (1 + t), T: 1 + t });
  const solution = await expectFields(problem, exact, 0.1, 1e-5);
  expect(solution.at([0.5, 0, 0], 0.4).ux).toBeCloseTo(exact([0.5], 0.4).ux, 5);
});

test('two materials of a Gmsh mesh carry their weight', async () => {
  const materials = { near: { elasticity: UNIT }, far: { elasticity: { ...UNIT, young: 2 * UNIT.young } } };
  const mechanics = { bodyForce: [1, 0, 0], boundaries: { ...SIDES, 'x-max': CLAMPED } };
  const problem = await cube('tetrahedron', 2, materials, mechanics, along(0.1, 0.7));
  await expectFields(problem, ([x]) => ({ sxx: -x, ux: x < 0.5 ? 5 / 16 - (x * x) / 2 : (1 - x * x) / 4 }), 0.1, 1e-8);
});

test('a mirrored box gives the same on its far side as the whole one', async () => {
  const probes = [[0.3, 0.8, 0.7]];
  const hanging = (force) =>
    box(
      { solid: { elasticity: UNIT } },
      {
        bodyForce: [force, 0, 0],
        boundaries: {
          'x-max': roller(0),
          ...Object.fromEntries(
            Object.keys(SIDES).map((face) => [face, face[0] === 'y' ? roller(1) : { displacement: [null, 0, 0] }]),
          ),
        },
      },
      probes,
    );
  const [half, whole] = [await solved(hanging('= x'), 3e-2), await solved(hanging('= x + 1e-9 * y * z'), 3e-2)];
  expect(half.stats.unknowns).toBeLessThan(whole.stats.unknowns);
  for (const [field, [value]] of Object.entries(whole.probes.p0))
    expect(Math.abs(half.probes.p0[field][0] - value) / whole.scales[field]).toBeLessThan(3e-2);
});

test('the family gives the reason of the mechanics for a refusal', () => {
  const clay = { elasticity: UNIT, pores: { ...PORES, permeability: '= 1 + t' } };
  expect(fem.whyNot(box({ clay }, { boundaries: COLUMN }, along(0), { times: [1] }))).toMatch(/with pores or inertia/);
});

test('a stiffness matrix whose formulas lose definiteness only off the diagonal of the body is bad input', async () => {
  const stiffness = [0, 1, 2, 3, 4, 5].map((i) =>
    [0, 1, 2, 3, 4, 5].map((j) => (i !== j ? 0 : i ? 1 : '= 1 - 10 * (y - z)^2')),
  );
  const problem = box({ odd: { elasticity: { stiffness } } }, { boundaries: { 'x-max': CLAMPED } }, along(0));
  await expect(solve(problem, { method: fem })).rejects.toThrow(/positive definite/);
});
