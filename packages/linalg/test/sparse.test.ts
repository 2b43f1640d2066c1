import { SingularMatrixError, SparseFactors, SparseMatrix } from '@thermolag/linalg';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gridMatrix, productOf } from './grid-matrix.js';
import { largestDifference, randomValues } from './random.js';

function errorOf(matrix, factors) {
  const answer = randomValues(matrix.size, 1);
  const rhs = productOf(matrix, answer);
  factors.factor();
  factors.solve(rhs);
  return largestDifference(rhs, answer);
}

test('a matrix merges repeated pairs, and refuses entries outside its pattern', () => {
  const matrix = new SparseMatrix(3, [{ from: [2, 0, 1], to: [0, 2, 1] }]);
  expect([...matrix.columns]).toEqual([0, 2, 1, 0, 2]);
  matrix.add(0, 2, 2);
  matrix.add(0, 2, 3);
  matrix.add(2, 0, 7);
  expect([...productOf(matrix, Float64Array.of(1, 10, 100))]).toEqual([500, 0, 7]);
  expect(() => matrix.add(0, 1, 1)).toThrow('Entry (0, 1) is not in');
  expect(() => matrix.add(3, 0, 1)).toThrow('Entry (3, 0) is not in');
  expect(() => new SparseMatrix(3, [{ from: [0], to: [3] }])).toThrow('outside a matrix of size 3');
});

test.each([true, false])('any graph is solved, and again with new values (symmetric: %s)', (symmetric) => {
  const graphs = fc.tuple(fc.integer({ min: 1, max: 200 }), fc.constantFrom(0, 0.5, 1, 2, 4, 20), fc.integer());
  const property = fc.property(graphs, ([size, density, seed]) => {
    const count = Math.ceil(size * density);
    const [from, to] = [0, 1].map((end) => randomValues(count, seed + end).map((x) => Math.floor(Math.abs(x) * size)));
    const matrix = new SparseMatrix(size, [{ from, to }]);
    const factors = new SparseFactors(matrix, { symmetric });
    for (const round of [2, 3]) {
      matrix.clear();
      for (let i = 0; i < size; i++) matrix.add(i, i, 0.1);
      randomValues(count, seed + round).forEach((value, e) => {
        matrix.add(from[e], to[e], value);
        matrix.add(to[e], from[e], symmetric ? value : Math.cos(e));
        for (const i of [from[e], to[e]]) matrix.add(i, i, 1);
      });
      expect(errorOf(matrix, factors)).toBeLessThan(1e-12);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([0, 1000])('a grid fills in as n log n, at a Peclet number of %d', (peclet) => {
  const matrix = gridMatrix(150, peclet);
  const factors = new SparseFactors(matrix, { symmetric: peclet === 0 });
  expect(errorOf(matrix, factors)).toBeLessThan(1e-12);
  expect(factors.entries / (peclet ? 2 : 1)).toBeLessThan(2 * matrix.size * Math.log2(matrix.size));
});

test.each([0, NaN, Infinity])('a pivot of %d is reported by its row, and leaves nothing to solve with', (pivot) => {
  const matrix = new SparseMatrix(30, []);
  const factors = new SparseFactors(matrix, { symmetric: true });
  matrix.values.fill(1);
  factors.factor();
  matrix.values[17] = pivot;
  expect(() => factors.factor()).toThrow(new SingularMatrixError(17));
  expect(() => factors.solve(new Float64Array(30))).toThrow('Call factor()');
});
