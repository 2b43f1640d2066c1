import { parseProblem } from '@thermolag/core';
import { adaptive, fdm } from '@thermolag/fdm';
import { sensitivities } from '@thermolag/inverse';
import { expect, test } from 'vitest';
import { LUMP, lumpDamage, lumpTemperature } from './plan-support.js';
import { expectDifferences, FLASH, RADIATING, SKIN } from './sensitivities-support.js';

const withoutEquations = { ...adaptive, sensitivity: undefined };

test.each([
  ['skin', 'exposure', SKIN],
  ['an impulse', 'start', FLASH],
  ['a steady state', 'Q', RADIATING],
])('the sensitivity equations of %s by %s agree with differences of solutions', (_, vary, text) =>
  expectDifferences(text, vary),
);

test.each([
  ['equations', fdm],
  ['differences', withoutEquations],
])('derivatives from %s are those of an exact solution', async (source, method) => {
  const { derivatives, by } = await sensitivities(parseProblem(LUMP), { method, vary: 'exposure', tolerance: 1e-5 });
  expect(by).toBe(source);
  const slope = (of: (exposure: number) => number) => (of(50.001) - of(49.999)) / 0.002;
  expect(derivatives.middle.T[0] / slope((exposure) => lumpTemperature(1e6, exposure, 200))).toBeCloseTo(1, 3);
  expect(derivatives.middle.damage[1] / slope((exposure) => lumpDamage(1e6, exposure))).toBeCloseTo(1, 3);
});

test('a pulse that ends at an output time is left to differences', async () => {
  const { by } = await sensitivities(parseProblem(LUMP, { set: { exposure: 200 } }), { method: fdm, vary: 'exposure' });
  expect(by).toBe('differences');
});
