// A solver that would answer anywhere is never asked about a point outside the body.
import { parseProblem, solve } from '@thermolag/core';
import { expect, test } from 'vitest';
import { fixture, load } from './gmsh-fixtures.js';
import { edit, faultOf, PLATE } from './problem-fixtures.js';

const approximation = {
  at: ([x, y]) => ({ T: 1 + Math.hypot(x, y) }),
  errorEstimate: 0,
  stats: { unknowns: 1, steps: 0 },
};
const method = { id: 'radius', interfaceVersion: 1, whyNot: () => undefined, solve: () => approximation };

const EXTRUSION = `${edit(PLATE, 'shape: outline', 'shape: extrusion\n  height: 1').split('vessels')[0]}
boundaries: { rim: { temperature: 1 K } }`;

test.each([
  ['an outline', PLATE, ['0,0', '1.2,1.6', '1,1', '0,2'], ['0.8,1', '1.5,1.5', '-0.001,1', '1,NaN', '1,1,0']],
  ['an extrusion', EXTRUSION, ['0,0,0', '1.2,1.6,1'], ['0.8,1,0.5', '0.5,0.5,1.001', '0.5,0.5']],
])('in %s', async (_, text, inside, outside) => {
  const solution = await solve(parseProblem(text), { method });
  const at = (point) => solution.at(point.split(',').map(Number));
  for (const point of inside) expect(at(point).T).toBeGreaterThanOrEqual(1);
  for (const point of outside) expect(faultOf(() => at(point)).message).toMatch(/not a point of the body/);
});

test('in a mesh, a point on the curved face that the cells fall short of reads the nearest cell', async () => {
  const solution = await solve(await load(fixture('plane-linear')), { method });
  const between = (radius) => [radius * Math.cos(Math.PI / 16), radius * Math.sin(Math.PI / 16)];
  expect(solution.at(between(2)).T).toBeCloseTo(1 + 2 * Math.cos(Math.PI / 16), 6);
  for (const radius of [0.5, 2.3]) expect(faultOf(() => solution.at(between(radius))).message).toMatch(/not a point/);
});
