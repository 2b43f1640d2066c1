import { NormalEquations } from '@thermolag/linalg';
import { expect, test } from 'vitest';
import { adam } from '../src/optimisers/adam.js';
import { lbfgs } from '../src/optimisers/lbfgs.js';
import { levenberg } from '../src/optimisers/levenberg.js';
import { latinHypercube, randomFrom } from '../src/random.js';

/** Rosenbrock's valley, with no values above y = 1.5. */
const valley = {
  rows: 2,
  residuals([x, y], residuals) {
    residuals.set([10 * (y - x * x), 1 - x]);
    return y > 1.5 ? Infinity : residuals[0] ** 2 + residuals[1] ** 2;
  },
  gradient(point, gradient) {
    const residuals = new Float64Array(2);
    const [loss, normal] = this.linearise(point, residuals);
    gradient.set(normal.project(residuals).map((value) => 2 * value));
    return loss;
  },
  normal: new NormalEquations(2, [{ rows: 2, columns: [0, 1] }]),
  linearise(point, residuals) {
    this.normal.blocks[0].set([-20 * point[0], 10, -1, 0]);
    return [this.residuals(point, residuals), this.normal];
  },
};

test.each([
  { name: 'Adam', start: (point) => adam(valley, point, 0.02), steps: 10_000 },
  { name: 'L-BFGS', start: (point) => lbfgs(valley, point), steps: 100 },
  { name: 'Levenberg-Marquardt', start: (point) => levenberg(valley, point, {}), steps: 20 },
])('$name finds the bottom of a curved valley in $steps steps', ({ start, steps }) => {
  const point = Float64Array.of(-1.2, 1);
  let taken = 0;
  for (const loss of start(point)) if (loss < 1e-10 || ++taken === steps) break;
  expect(Math.hypot(point[0] - 1, point[1] - 1)).toBeLessThan(1e-4);
});

test('a Latin hypercube has one point in every slice of every axis', () => {
  const points = latinHypercube(37, 3, randomFrom(5));
  const slices = [0, 1, 2].map((axis) => points.map((point) => Math.floor(37 * point[axis])));
  for (const along of slices) expect(new Set(along).size).toBe(37);
  expect(slices[0]).not.toEqual(slices[1]);
});
