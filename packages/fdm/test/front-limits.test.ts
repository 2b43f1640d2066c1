import { solve } from '@thermolag/core';
import { fdm, front } from '@thermolag/fdm';
import { expect, test } from 'vitest';
import { meltingSlab } from './front-support.js';
import { STEADY, unitSlab } from './support.js';

const layers = [0, 1].map(() => ({ material: 'solid', thickness: 0.5 }));

test('one scheme takes kinetics, and it takes nothing else', () => {
  const covering = fdm.schemes.filter((scheme) => !scheme.whyNot(meltingSlab()));
  expect(covering).toEqual([front]);
  expect(front.whyNot(unitSlab({}))).toMatch(/no material has melting.kinetics/);
});

test.each([
  [/lags/, {}, { lag: { flux: 0.1 } }],
  [/advection/, {}, { velocity: [1] }],
  [/steady/, { ...STEADY, boundaries: { 'x-min': { temperature: 2 } } }],
  [/rectangles/, { geometry: { shape: 'rectangle', width: 1, layers }, output: {} }],
  [/only one layer may melt/, { geometry: { shape: 'slab', layers } }],
  [/heat capacity may depend only/, {}, { heatCapacity: '= 1 + t' }],
  [/conductivity 0/, {}, { conductivity: 0, electrons: { conductivity: 1, heatCapacity: 1, coupling: 1 } }],
  [/may not jump/, { sources: [{ type: 'volume', power: '= x < 0.5' }] }],
  [/may not jump/, { initial: { temperature: '= x < 0.5 ? 0.5 : 0' } }],
  [/more than once/, { initial: { temperature: '= 2 * sin(pi * x)' } }],
])('the family gives its reason: %s', (reason, rest, material = {}) => {
  expect(fdm.whyNot(meltingSlab({}, rest, material))).toMatch(reason);
});

const cold = { temperature: 0 };

test.each([
  [/x = 1 m would melt by a second front/, { boundaries: { 'x-min': { heatFlux: 5 }, 'x-max': { heatFlux: 2 } } }],
  [/x = 1 m would melt by a second front/, { sources: [{ type: 'volume', power: 3 }] }],
  [/x = 0 m would freeze by a second front/, { boundaries: { 'x-min': { temperature: '= t < 0.15 ? 3 : 0' } } }],
  [/melt from within/, { sources: [{ type: 'volume', power: 12 }], boundaries: { 'x-min': cold, 'x-max': cold } }],
])('it ends where another front is needed, unless the file wants one alone: %s', async (reason, rest) => {
  const stopped = await solve(meltingSlab({}, rest), { method: fdm });
  expect(stopped.converged).toBe(false);
  expect(stopped.times).toEqual([0.1]);
  expect(stopped.warnings[0]).toMatch(reason);
  const single = await solve(meltingSlab({ kinetics: { coefficient: 5, singleFront: true } }, rest), { method: fdm });
  expect(single.converged).toBe(true);
});

test('a solid that is superheated inside without a front is reported', async () => {
  const rest = { sources: [{ type: 'volume', power: 8.4 }], boundaries: { 'x-min': cold, 'x-max': cold } };
  const { warnings } = await solve(meltingSlab({}, rest), { method: fdm });
  expect(warnings).toEqual([expect.stringMatching(/has no front/)]);
});
