import { CellFactors } from '@thermolag/linalg';
import { expect, test } from 'vitest';
import { largestDifference, randomValues } from './random.js';

test.each([1, 2, 7])('a quasi-definite sum over %d² squares, less some rows, is solved', (side) => {
  const nodeAt = (i, j) => (i === 0 ? -1 : (i - 1) * (side + 1) + j);
  const size = side * (side + 1);
  const cells = Array.from({ length: side ** 2 }, (_, cell) => {
    const [i, j] = [Math.floor(cell / side), cell % side];
    return {
      centre: [i, j],
      unknowns: Int32Array.of(nodeAt(i, j), nodeAt(i + 1, j), nodeAt(i, j + 1), nodeAt(i + 1, j + 1)),
    };
  });
  const matrices = cells.map(({ unknowns }, cell) => {
    const noise = randomValues(16, cell);
    return noise.map((value, at) => {
      const [row, column] = [at >> 2, at & 3];
      return row === column ? (unknowns[row] % 3 ? 9 : -9) : value + noise[4 * column + row];
    });
  });
  const [x, rhs] = [randomValues(size, 99), new Float64Array(size)];
  cells.forEach(({ unknowns }, cell) =>
    matrices[cell].forEach((value, at) => {
      const [row, column] = [unknowns[at >> 2], unknowns[at & 3]];
      if (row >= 0 && column >= 0) rhs[row] += value * x[column];
    }),
  );
  const factors = new CellFactors(size, cells);
  factors.factor((cell) => matrices[cell]);
  factors.solve(rhs);
  expect(largestDifference(rhs, x)).toBeLessThan(1e-12);
});
