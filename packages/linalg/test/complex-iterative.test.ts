import { factorLU, gmres, ilut, shiftSplitting, SingularMatrixError, tfqmr } from '@thermolag/linalg';
import { expect, test } from 'vitest';
import { largestDifference, randomValues } from './random.js';

const SIZE = 60;
const GOAL = { relative: 1e-11, mostProducts: 300 };

/** Entries fade away from the diagonal, as those of boundary elements do. */
function systemOf(seed) {
  const [re, im] = [seed, seed + 1].map((own) =>
    randomValues(SIZE * SIZE, own).map((value, at) => {
      const gap = Math.abs((at % SIZE) - Math.floor(at / SIZE));
      return value / (1 + gap) + (gap === 0 ? 2 : 0);
    }),
  );
  return [
    { rows: SIZE, columns: SIZE, re, im },
    { re: randomValues(SIZE, seed + 2), im: randomValues(SIZE, seed + 3) },
  ];
}

test.each([gmres, tfqmr])('%o agrees with LU, and sooner with each preconditioner', (solver) => {
  for (const seed of [1, 11, 21]) {
    const [matrix, rhs] = systemOf(seed);
    const exact = factorLU(matrix).solve(rhs);
    const [plain, ...others] = [(x) => x, ilut(matrix, 1e-2, 10), shiftSplitting(matrix, 1e-2)].map((precondition) => {
      const { solution, converged, products } = solver(matrix, rhs, precondition, GOAL);
      expect(converged).toBe(true);
      for (const part of ['re', 'im']) expect(largestDifference(solution[part], exact[part])).toBeLessThan(1e-9);
      return products;
    });
    expect(Math.max(...others)).toBeLessThan(plain);
  }
});

test('ILUT that drops nothing is LU, and shift-splitting leaves the matrix as it was', () => {
  const [matrix, rhs] = systemOf(5);
  expect(largestDifference(ilut(matrix, 0, SIZE)(rhs).re, factorLU(matrix).solve(rhs).re)).toBeLessThan(1e-12);
  shiftSplitting(matrix, 0.3);
  expect(matrix).toEqual(systemOf(5)[0]);
});

test.each([gmres, tfqmr])('%o says when it has not converged, and solves for nothing at once', (solver) => {
  const [matrix, rhs] = systemOf(7);
  expect(solver(matrix, rhs, (x) => x, { ...GOAL, mostProducts: 3 }).converged).toBe(false);
  const nothing = { re: new Float64Array(SIZE), im: new Float64Array(SIZE) };
  expect(solver(matrix, nothing, (x) => x, GOAL)).toEqual({ solution: nothing, converged: true, products: 0 });
});

test('ILUT throws at a pivot of zero', () => {
  const swap = { rows: 2, columns: 2, re: Float64Array.of(0, 1, 1, 0), im: new Float64Array(4) };
  expect(() => ilut(swap, 0, 2)).toThrow(SingularMatrixError);
});
