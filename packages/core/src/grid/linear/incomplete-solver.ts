import { SingularMatrixError } from '@thermolag/linalg';
import type { Jacobian, LinearSolver } from '../../balance/jacobian.js';
import { Assembly } from './assembly.js';
import { Iteration } from './iteration.js';

/** The share of the dropped fill that is added to the diagonal. All of it would keep row sums, but risks small pivots. */
const RELAXATION = 0.95;
/** A pivot is no smaller than this share of its diagonal entry. */
const LEAST_PIVOT = 1e-6;
const MOST_ITERATIONS = 5000;

/**
 * The incomplete factorisation (D + L) D⁻¹ (D + U), where L and U are the matrix's own triangles (Meijerink and
 * van der Vorst, 1977), relaxed after Axelsson and Lindskog (1986). It is nearly exact for a fast flow along an axis.
 */
class IncompleteFactors {
  private readonly assembly: Assembly;
  /** D⁻¹. */
  private readonly inverses: Float64Array;

  constructor(jacobian: Jacobian) {
    this.assembly = new Assembly(jacobian);
    this.inverses = new Float64Array(jacobian.diagonal.length);
  }

  factor(): void {
    const { assembly, inverses } = this;
    const { matrix, diagonalAt } = assembly;
    const { size, rowStarts, columns, values } = matrix;
    assembly.refill();
    // Until its own turn, a row's place in `inverses` gathers what earlier rows take from its pivot.
    inverses.fill(0);
    for (let row = 0; row < size; row++) {
      const [at, end] = [diagonalAt[row], rowStarts[row + 1]];
      let upper = 0;
      for (let e = at + 1; e < end; e++) upper += values[e];
      // Newton's matrices need not be dominant by rows, and a pivot below its row's upper entries would amplify errors.
      const inverse = 1 / Math.max(values[at] - inverses[row], -upper, LEAST_PIVOT * Math.abs(values[at]));
      if (!(inverse > 0 && inverse < Infinity)) throw new SingularMatrixError(row);
      inverses[row] = inverse;
      for (let e = at + 1; e < end; e++) {
        const multiplier = values[matrix.indexOf(columns[e], row)] * inverse;
        inverses[columns[e]] += multiplier * (values[e] + RELAXATION * (upper - values[e]));
      }
    }
  }

  solve(x: Float64Array): void {
    const { inverses } = this;
    const { matrix, diagonalAt } = this.assembly;
    const { size, rowStarts, columns, values } = matrix;
    for (let row = 0; row < size; row++) {
      let value = x[row];
      for (let e = rowStarts[row]; e < diagonalAt[row]; e++) value -= values[e] * x[columns[e]];
      x[row] = value * inverses[row];
    }
    for (let row = size - 1; row >= 0; row--) {
      let sum = 0;
      for (let e = rowStarts[row + 1] - 1; e > diagonalAt[row]; e--) sum += values[e] * x[columns[e]];
      x[row] -= sum * inverses[row];
    }
  }
}

/** Iteration in little memory, for grids too large to eliminate. */
export function incompleteSolver(jacobian: Jacobian): LinearSolver {
  const factors = new IncompleteFactors(jacobian);
  const iteration = new Iteration(jacobian, factors);
  return {
    factor: () => factors.factor(),
    solve: (rhs, accuracy, relative) => iteration.solve(rhs, accuracy, MOST_ITERATIONS, relative).converged,
  };
}
