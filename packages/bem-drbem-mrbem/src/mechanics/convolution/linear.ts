// The choice of linear solver.
import { factorLU, gmres, ilut, shiftSplitting, SingularMatrixError, tfqmr } from '@thermolag/linalg';
import type { ComplexMatrix, ComplexVector, IteratedSolution } from '@thermolag/linalg';
import type { Medium } from './medium.js';
import type { LinearSolver } from './task.js';

/** What is left grows by the inverse of the quadrature's aliasing, and again where stresses are taken from it. */
const GOAL = { relative: 1e-10, mostProducts: 600 };
const ILUT = { drop: 1e-2, fill: 60 };
const SHIFT = 1e-3;

/** The fastest measured: tools/bench/convolution.mjs. ILUT is a poor guide where cells add their unknowns. */
export const defaultSolverFor = ({ isotropic }: Medium): LinearSolver => (isotropic ? 'gmres' : 'lu');

/** Scales each column to a diagonal entry of size 1, so that loads and fields weigh alike, and returns the factors. */
function equilibrate({ rows: size, re, im }: ComplexMatrix): Float64Array {
  const factors = Float64Array.from({ length: size }, (_, j) => 1 / Math.hypot(re[j * (size + 1)], im[j * (size + 1)]));
  for (let i = 0; i < size; i++) {
    for (let j = 0, at = i * size; j < size; j++, at++) {
      re[at] *= factors[j];
      im[at] *= factors[j];
    }
  }
  return factors;
}

function iterated(solver: LinearSolver, matrix: ComplexMatrix, rhs: ComplexVector): IteratedSolution | undefined {
  try {
    if (solver === 'shift-splitting') return gmres(matrix, rhs, shiftSplitting(matrix, SHIFT), GOAL);
    return (solver === 'gmres' ? gmres : tfqmr)(matrix, rhs, ilut(matrix, ILUT.drop, ILUT.fill), GOAL);
  } catch (error) {
    if (error instanceof SingularMatrixError) return undefined;
    throw error;
  }
}

/** Overwrites the matrix. LU stands in for an iteration that fails. */
export function solveLinear(
  solver: LinearSolver,
  matrix: ComplexMatrix,
  rhs: ComplexVector,
): { solution: ComplexVector; fellBack: boolean } {
  const factors = equilibrate(matrix);
  const found = solver === 'lu' ? undefined : iterated(solver, matrix, rhs);
  const { re, im } = found?.converged ? found.solution : factorLU(matrix).solve(rhs);
  const [real, imaginary] = [re, im].map((part) => part.map((value, j) => value * factors[j]));
  return { solution: { re: real, im: imaginary }, fellBack: solver !== 'lu' && !found?.converged };
}
