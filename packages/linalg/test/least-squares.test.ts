import { expect, test } from 'vitest';
import { factorQR } from '../src/index.js';

const matrixOf = (rows, columns, entry) => ({
  rows,
  columns,
  data: Float64Array.from({ length: rows * columns }, (_, n) => entry(Math.floor(n / columns), n % columns)),
});
const times = ({ rows, columns, data }, x) =>
  Float64Array.from({ length: rows }, (_, i) => x.reduce((sum, value, j) => sum + data[i * columns + j] * value, 0));

test.each([
  [7, 3],
  [40, 17],
  [33, 33],
])('the residual of %i by %i is orthogonal to every column', (rows, columns) => {
  const matrix = matrixOf(rows, columns, (i, j) => Math.sin(1 + i * i * (j + 1) + j * j));
  const rhs = Float64Array.from({ length: rows }, (_, i) => Math.cos(i ** 3));
  const { rank, solve } = factorQR(matrix);
  const residual = times(matrix, solve(rhs)).map((value, i) => value - rhs[i]);
  expect(rank).toBe(columns);
  const transposed = matrixOf(columns, rows, (j, i) => matrix.data[i * columns + j]);
  expect(Math.max(...times(transposed, residual).map(Math.abs))).toBeLessThan(1e-11);
});

test('dependent and empty columns are dropped', () => {
  const matrix = matrixOf(9, 4, (i, j) => [1, i, 2 - 3 * i, 0][j]);
  const rhs = Float64Array.from({ length: 9 }, (_, i) => 5 + i);
  const { rank, solve } = factorQR(matrix, 1e-12);
  expect(rank).toBe(2);
  times(matrix, solve(rhs)).forEach((value, i) => expect(value).toBeCloseTo(rhs[i], 11));
});
