import { factorLU, multiply, SingularMatrixError } from '@thermolag/linalg';
import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { largestDifference, randomValues } from './random.js';

const real = (rows, columns, seed) => ({ rows, columns, data: randomValues(rows * columns, seed) });
const complex = (rows, columns, seed) => ({
  rows,
  columns,
  re: randomValues(rows * columns, seed),
  im: randomValues(rows * columns, seed + 1000),
});
const vectorOf = ({ data, re, im }) => data ?? { re, im };

/** For ml-matrix, which is real: A + iB becomes [A −B; B A]. */
function toPeer({ rows, columns, data, re, im }) {
  if (data) return Matrix.from1DArray(rows, columns, data);
  const [a, b] = [re, im].map((part) => Matrix.from1DArray(rows, columns, part));
  return new Matrix(2 * rows, 2 * columns)
    .setSubMatrix(a, 0, 0)
    .setSubMatrix(a, rows, columns)
    .setSubMatrix(b, rows, 0)
    .setSubMatrix(Matrix.mul(b, -1), 0, columns);
}

const distance = (ours, peer) => largestDifference(toPeer(ours).to1DArray(), peer.to1DArray()) / peer.norm();

describe.each([
  ['real', real],
  ['complex', complex],
])('%s matrices', (_, random) => {
  function checkProduct(rows, depth, columns) {
    const [a, b] = [random(rows, depth, 1), random(depth, columns, 2)];
    expect(distance(multiply(a, b), toPeer(a).mmul(toPeer(b)))).toBeLessThan(1e-14);
  }

  test('small products of every shape agree with ml-matrix', () => {
    const sizes = fc.integer({ min: 1, max: 20 });
    fc.assert(fc.property(sizes, sizes, sizes, checkProduct), { seed: 1, numRuns: 200 });
  });

  test.each([
    [64, 128, 64],
    [67, 259, 261],
    [130, 515, 1],
  ])('a product of %d by %d by %d, across cache blocks, agrees with ml-matrix', checkProduct);

  test.each([1, 2, 3, 7, 8, 9, 16, 17, 33, 64, 101, 270])('solves of size %d agree with ml-matrix', (size) => {
    const [matrix, rhs] = [random(size, size, 1), random(size, 5, 2)];
    expect(distance(factorLU(matrix).solve(rhs), solve(toPeer(matrix), toPeer(rhs)))).toBeLessThan(1e-11);
    expect([matrix, rhs]).toEqual([random(size, size, 1), random(size, 5, 2)]);
  });

  test('a vector is treated as a matrix of one column', () => {
    const [matrix, column] = [random(37, 37, 1), random(37, 1, 2)];
    const product = multiply(matrix, column);
    expect(multiply(matrix, vectorOf(column))).toEqual(vectorOf(product));
    const solution = factorLU(matrix).solve(product);
    expect(factorLU(matrix).solve(vectorOf(product))).toEqual(vectorOf(solution));
    expect(distance(solution, toPeer(column))).toBeLessThan(1e-12);
  });

  test('factors and results survive any other calls', () => {
    const rhs = random(20, 1, 2);
    const factors = factorLU(random(20, 20, 1));
    const first = factors.solve(rhs);
    const copy = structuredClone(first);
    const others = [
      () => factors.solve(random(20, 64, 3)),
      () => factorLU(real(20, 20, 4)),
      () => factorLU(complex(20, 20, 4)),
      () => expect(() => factorLU({ rows: 20, columns: 20, data: new Float64Array(400) })).toThrow(),
      () => multiply(random(1200, 1, 5), random(1, 1200, 6)),
    ];
    for (const other of others) {
      other();
      expect([first, factors.solve(rhs)]).toEqual([copy, copy]);
    }
  });

  test('an entry that is not finite is refused wherever it lies', () => {
    const property = fc.property(fc.nat(19 * 19 - 1), fc.constantFrom(NaN, Infinity), (index, bad) => {
      const matrix = random(19, 19, 1);
      (matrix.data ?? matrix.im)[index] = bad;
      expect(() => factorLU(matrix)).toThrow(SingularMatrixError);
    });
    fc.assert(property, { seed: 1 });
  });
});

test('factors survive a right-hand side that outgrows the memory', () => {
  const factors = factorLU({ rows: 1, columns: 1, data: Float64Array.of(2) });
  const { data } = factors.solve({ rows: 1, columns: 1e7, data: new Float64Array(1e7).fill(6) });
  expect([data[0], data.at(-1)]).toEqual([3, 3]);
});

test('a zero on the diagonal is pivoted away, and a dependent row is refused', () => {
  const square = (...entries) => ({ rows: 2, columns: 2, data: Float64Array.from(entries) });
  expect(factorLU(square(0, 2, 4, 0)).solve(Float64Array.of(2, 8))).toEqual(Float64Array.of(2, 1));
  expect(() => factorLU(square(1, 2, 2, 4))).toThrow(new SingularMatrixError(1));
});

test('empty matrices are allowed', () => {
  const empty = (rows, columns) => ({ rows, columns, data: new Float64Array(0) });
  expect(multiply(empty(2, 0), empty(0, 3)).data).toEqual(new Float64Array(6));
  expect(factorLU(empty(0, 0)).solve(new Float64Array(0))).toHaveLength(0);
});

test('operands that do not fit are refused', () => {
  expect(() => multiply(real(2, 3, 1), real(2, 3, 1))).toThrow(/3 columns .* not 2/);
  expect(() => multiply(real(2, 2, 1), complex(2, 2, 1))).toThrow(/both real or both complex/);
  expect(() => multiply(real(30000, 1, 1), real(1, 30000, 1))).toThrow(/4 GiB/);
  expect(() => factorLU(real(2, 3, 1))).toThrow(/square/);
  expect(() => factorLU({ ...real(2, 3, 1), rows: 3 })).toThrow(/9 entries, not 6/);
});
