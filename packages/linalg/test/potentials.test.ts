import { expect, test } from 'vitest';
import { Potentials, radialTable } from '../src/index.js';

const ENDS = [0, 1];
const CONSTANT = { nodes: [0.5], links: [[0, 0, 1]] };
const LINEAR = { nodes: ENDS, links: ENDS.map((i) => [i, i, 1]) };

const newton = radialTable((r) => [1 / r, 1]);

function box(sides, basis = CONSTANT) {
  const corner = (i) => sides.map((side, axis) => side * ((i >> axis) & 1));
  const points = Array.from({ length: 2 ** sides.length }, (_, i) => corner(i));
  const columns = basis.links.map(([, polynomial]) => polynomial);
  return { nodes: sides.map(() => ENDS), points, degrees: sides.map(() => basis.nodes.length - 1), basis, columns };
}

function viewOf(patch, dimension, table, target, accuracy = 1e-10) {
  let found;
  new Potentials([patch], patch.columns.length, dimension, accuracy).integrate(table, [target], (view) => {
    found = { ...view, integrals: [...view.integrals] };
  });
  return found;
}

test.each([0, 1e-12, 1e-7, 1e-3, 0.4])('the logarithm over a line, from %s beside it', (height) => {
  const [length, foot] = [0.5, 0.137];
  const table = radialTable((r) => [Math.log(r), 1]);
  const { integrals, covered } = viewOf(box([length], LINEAR), 2, table, [foot, height]);
  const between = (primitive) => primitive(length - foot) - primitive(-foot);
  const log = (x) => Math.log(Math.hypot(x, height));
  const whole = between((x) => x * log(x) - x + height * Math.atan(x / height));
  const moment = between((x) => ((x * x + height ** 2) * (log(x) - 0.5)) / 2) + foot * whole;
  expect(integrals[0] + integrals[2]).toBeCloseTo(whole, 8);
  expect(integrals[2]).toBeCloseTo(moment / length, 8);
  if (height > 1e-9) expect(covered).toBeCloseTo(between((x) => Math.atan(x / height)) / (2 * Math.PI), 9);
});

test('1/r over a long, thin rectangle, from a point of it, which is also found', () => {
  const fromCorner = (a, b) => a * Math.asinh(b / a) + b * Math.asinh(a / b);
  const exact = [0.1, 0.4].flatMap((a) => [0.001, 0.003].map((b) => fromCorner(a, b))).reduce((a, b) => a + b);
  const { integrals, nearest } = viewOf(box([0.5, 0.004]), 3, newton, [0.1, 0.001, 0]);
  expect(integrals[0] / exact).toBeCloseTo(1, 7);
  expect(nearest.parameters[0]).toBeCloseTo(0.2, 8);
  expect(nearest.parameters[1]).toBeCloseTo(0.25, 7);
});

test('a face of a cube covers a sixth of the directions from its middle', () => {
  expect(viewOf(box([0.5, 0.5]), 3, newton, [0.25, 0.25, -0.25]).covered).toBeCloseTo(1 / 6, 9);
});

test.each([1e-3, 1e-5, 1e-7])('1/r over a cube, from its corner, to %s', (accuracy) => {
  const exact = 0.25 * (1.5 * Math.log(2 + Math.sqrt(3)) - Math.PI / 4);
  const { integrals } = viewOf(box([0.5, 0.5, 0.5]), 3, newton, [0, 0, 0], accuracy);
  expect(Math.abs(integrals[0] / exact - 1)).toBeLessThan(accuracy);
});

test.each([200, 1e5])('a kernel that dies within 1/%s of the target integrates to 1/μ²', (mu) => {
  const table = radialTable((r) => [Math.exp(-mu * r) / (4 * Math.PI * r), 0], mu, mu);
  const { integrals } = viewOf(box([0.5, 0.5, 0.5]), 3, table, [0.21, 0.26, 0.3], 1e-7);
  expect(Math.abs(integrals[0] * mu ** 2 - 1)).toBeLessThan(1e-6);
});
