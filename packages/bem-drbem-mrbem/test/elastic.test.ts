import { bem, elastic } from '@thermolag/bem-drbem-mrbem';
import { InputError, solve } from '@thermolag/core';
import { expect, test } from 'vitest';
import { errorOf, POINTS, ROLLERS, solid, WAVY } from './elastic-fixtures.js';

const run = { progress() {}, secondsLeft: () => 100 };
const firstLevel = (problem, options) => elastic.solve(problem, { level: 0, tolerance: 1e-2, options }, run);

test('loads that change in time are followed at once, inside and on the boundary', async () => {
  const boundaries = { ...ROLLERS, 'z-max': { pressure: '= t > 1 ? 2 : t' }, 'x-max': { traction: ['= t^2', 0, 0] } };
  const { at } = await firstLevel(solid({ mechanics: { boundaries }, time: { end: 2 }, times: [1] }), { degree: 1 });
  for (const [time, sxx, szz] of [
    [0, 0, 0],
    [1, 1, -1],
    [1.5, 2.25, -2],
  ]) {
    const exact = (x, _, z) => ({ sxx, szz, syy: 0, sxy: 0, ux: x * (sxx - szz / 4), uz: z * (szz - sxx / 4) });
    expect(errorOf(at, exact, POINTS, time)).toBeLessThan(3e-3);
  }
});

test('the error falls as the support widens and the matrix fills', async () => {
  const problem = solid({ mechanics: WAVY.mechanics });
  const errors = [];
  for (const sparseness of [5, 30, 100]) {
    const { at } = await firstLevel(problem, { degree: 3, points: 125, radial: 'C2', sparseness });
    errors.push(errorOf(at, WAVY.exact, POINTS.slice(0, 3)));
  }
  expect(errors[1]).toBeLessThan(errors[0] / 3);
  expect(errors[2]).toBeLessThan(errors[1] / 2);
  expect(errors[2]).toBeLessThan(1e-2);
});

test('it refuses a stiffness that varies, and options that contradict each other', async () => {
  const mechanics = { boundaries: ROLLERS };
  const graded = solid({ mechanics, material: { elasticity: { young: '= 1 + x', poisson: 0.3 } } });
  expect(bem.whyNot(graded)).toMatch(/mechanical properties that vary with position/);
  for (const options of [{ radius: 1, sparseness: 20 }, { sparseness: 101 }])
    await expect(solve(solid({ mechanics }), { method: elastic, options })).rejects.toThrow(InputError);
});
