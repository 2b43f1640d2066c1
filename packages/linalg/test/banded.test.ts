import { Banded, SingularMatrixError, Tridiagonal } from '@thermolag/linalg';
import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { largestDifference, randomValues } from './random.js';

function randomBand(size, lower, upper, seed) {
  const matrix = Matrix.from1DArray(size, size, randomValues(size * size, seed));
  return matrix.apply((i, j) => (i - j > lower || j - i > upper) && matrix.set(i, j, 0));
}

test.each([1, 2, 3, 4, 5, 10, 51])('a tridiagonal system of size %d agrees with ml-matrix, refilled too', (size) => {
  const system = new Tridiagonal(size);
  for (const scale of [1, 1e-200, 1e200]) {
    const matrix = randomBand(size, 1, 1, size).add(Matrix.eye(size, size, 3));
    for (let i = 0; i < size; i++) {
      system.lower[i] = i > 0 ? scale * matrix.get(i, i - 1) : NaN;
      system.diagonal[i] = scale * matrix.get(i, i);
      system.upper[i] = i < size - 1 ? scale * matrix.get(i, i + 1) : NaN;
    }
    system.factor();
    for (const rhs of [randomValues(size, 1), randomValues(size, 2)]) {
      const solution = rhs.map((value) => scale * value);
      system.solve(solution);
      expect(largestDifference(solution, solve(matrix, Matrix.columnVector(rhs)).to1DArray())).toBeLessThan(1e-15);
    }
  }
});

test('a tridiagonal system refuses bad pivots and misuse', () => {
  const system = new Tridiagonal(5);
  for (const bad of [0, NaN, Infinity]) {
    for (let row = 0; row < 5; row++) {
      system.lower.fill(0);
      system.upper.fill(0);
      system.diagonal.fill(1)[row] = bad;
      expect(() => system.factor()).toThrow(new SingularMatrixError(row));
    }
  }
  expect(() => system.solve(new Float64Array(5))).toThrow(/factor\(\) before/);
  system.diagonal.fill(1);
  system.factor();
  expect(() => system.solve(new Float64Array(4))).toThrow(/5 entries, not 4/);
  expect(() => new Tridiagonal(0)).toThrow(RangeError);
});

test('a banded system leaves a residual of round-off, whatever it has to pivot', () => {
  const property = fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(6), fc.nat(6), (size, lower, upper) => {
    const system = new Banded(size, lower, upper);
    for (const seed of [1, 2]) {
      const matrix = randomBand(size, lower, upper, seed);
      if (size > 1 && lower > 0 && upper > 0) matrix.set(0, 0, 0);
      system.clear();
      for (const share of [0.5, 0.5])
        matrix.apply((i, j) => matrix.get(i, j) && system.add(i, j, share * matrix.get(i, j)));
      system.factor();
      const rhs = randomValues(size, 3);
      const solution = rhs.slice();
      system.solve(solution);
      const residual = largestDifference(matrix.mmul(Matrix.columnVector(solution)).to1DArray(), rhs);
      expect(residual).toBeLessThan(1e-14 * Math.hypot(...solution));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a banded system refuses singular matrices and misuse', () => {
  const system = new Banded(3, 1, 0);
  for (const row of [0, 1.5, 3]) expect(() => system.add(row, 1, 1)).toThrow(/outside/);
  expect(() => system.add(2, 0, 1)).toThrow(/outside/);
  expect(() => system.add(0, -1, 1)).toThrow(/outside/);
  system.add(0, 0, 1);
  expect(() => system.factor()).toThrow(new SingularMatrixError(1));
  expect(() => system.solve(new Float64Array(3))).toThrow(/factor\(\) before/);
  expect(() => system.add(0, 0, 1)).toThrow(/clear\(\)/);
});
