import type { Jacobian, LinearSolver } from '@thermolag/core/internal';
import { BiCGStab, ConjugateGradients, SparseFactors, type SparseMatrix } from '@thermolag/linalg';
import type { Setting } from '../model.js';
import { toClusters, toVertices, type Coarsening } from './coarsening.js';
import { Multigrid } from './multigrid.js';

/** The most unknowns in three dimensions for which elimination is chosen: for one solve, and for many. */
const MOST_ELIMINATED = { steady: 15_000, transient: 60_000 };
/** Up to here it is the way out where iteration fails, as it may on an indefinite matrix or in a fast flow. */
const LAST_RESORT = 120_000;

const GOAL = { relative: 1e-11, mostIterations: 600 };

function elimination(matrix: SparseMatrix, symmetric: boolean): LinearSolver {
  const factors = new SparseFactors(matrix, { symmetric });
  return {
    factor: () => factors.factor(),
    solve(rhs) {
      factors.solve(rhs);
      return true;
    },
  };
}

function iteration(matrix: SparseMatrix, symmetric: boolean, coarsening: Coarsening): LinearSolver {
  const cycle = new Multigrid(matrix, coarsening, symmetric);
  const system = { multiply: matrix.multiply.bind(matrix), precondition: cycle.solve.bind(cycle) };
  const methods = [...(symmetric ? [new ConjugateGradients(matrix.size)] : []), new BiCGStab(matrix.size)];
  let fallback: LinearSolver | undefined;
  return {
    factor: () => (fallback ?? cycle).factor(),
    solve(rhs, absolute) {
      if (!fallback) {
        if (methods.some((method) => method.solve(system, rhs, { ...GOAL, absolute }).converged)) return true;
        if (matrix.size > LAST_RESORT) return false;
        fallback = elimination(matrix, symmetric);
        fallback.factor();
      }
      return fallback.solve(rhs, absolute);
    },
  };
}

export function linearSolverFor(
  { problem, space, matrix }: Setting,
  { diagonal, links, held }: Jacobian,
): LinearSolver {
  const { sparse } = matrix;
  const symmetric = matrix.symmetric && links.every(({ forward, backward }) => forward === backward);
  const large = space.domain.dimension === 3 && space.size > MOST_ELIMINATED[problem.time ? 'transient' : 'steady'];
  const vertices = large && space.degree > 1 ? toVertices(space, held) : undefined;
  const solver = large
    ? iteration(sparse, symmetric, vertices?.size ? vertices : toClusters(sparse, held))
    : elimination(sparse, symmetric);
  return {
    factor() {
      matrix.complete(diagonal, links, held);
      solver.factor();
    },
    solve: solver.solve,
  };
}
