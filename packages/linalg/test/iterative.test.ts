import { BiCGStab, ConjugateGradients, SparseFactors } from '@thermolag/linalg';
import { describe, expect, test } from 'vitest';
import { gridMatrix, productOf } from './grid-matrix.js';
import { largestDifference, randomValues } from './random.js';

const SIDE = 30;
const ANSWER = randomValues(SIDE * SIDE, 1).map((value) => 1 + value);
const goalOf = (absolute, relative = 0, mostIterations = 1000) => ({ absolute, relative, mostIterations });

describe.each([
  ['conjugate gradients', ConjugateGradients, 0],
  ['BiCGStab', BiCGStab, 0],
  ['BiCGStab with a flow', BiCGStab, 1000],
])('%s', (_, Solver, peclet) => {
  const matrix = gridMatrix(SIDE, peclet);
  const solver = new Solver(matrix.size);
  const multiply = (x, product) => matrix.multiply(x, product);
  const jacobi = { multiply, precondition: (x) => x.forEach((value, i) => (x[i] = value / (4 + peclet))) };

  test.each([1e-3, 1e-6, 1e-9])('leaves an error within %d under a poor preconditioner', (accuracy) => {
    const rhs = productOf(matrix, ANSWER);
    expect(solver.solve(jacobi, rhs, goalOf(accuracy)).converged).toBe(true);
    expect(largestDifference(rhs, ANSWER)).toBeLessThan(accuracy);
  });

  test.each([0, 1e-250, 1e250])('takes one iteration with an exact preconditioner, at a scale of %d', (scale) => {
    const factors = new SparseFactors(matrix, { symmetric: peclet === 0 });
    factors.factor();
    const answer = ANSWER.map((value) => scale * value);
    const rhs = productOf(matrix, answer);
    const outcome = solver.solve({ multiply, precondition: (x) => factors.solve(x) }, rhs, goalOf(0, 1e-10));
    expect(outcome).toEqual({ converged: true, iterations: scale === 0 ? 0 : 1 });
    expect(largestDifference(rhs, answer)).toBeLessThanOrEqual(1e-12 * scale);
  });

  test.each([1, NaN])('says that it has failed, and leaves the right-hand side alone, given an entry %d', (entry) => {
    const given = ANSWER.with(5, entry);
    const rhs = given.slice();
    expect(solver.solve(jacobi, rhs, goalOf(1e-9, 0, 3)).converged).toBe(false);
    expect(rhs).toEqual(given);
  });
});
