import { SparseFactors } from '@thermolag/linalg';
import type { Jacobian, LinearSolver } from '../../balance/jacobian.js';
import { Assembly } from './assembly.js';
import { isSymmetric } from './iteration.js';

/**
 * Direct elimination, whatever the regions and flows. In two dimensions a factorisation costs about six solves, which
 * is less than the iterations with which an older one would serve a step.
 */
export function sparseSolver(jacobian: Jacobian): LinearSolver {
  const assembly = new Assembly(jacobian);
  const factors = new SparseFactors(assembly.matrix, { symmetric: isSymmetric(jacobian) });
  return {
    factor() {
      assembly.refill();
      factors.factor();
    },
    solve(rhs) {
      factors.solve(rhs);
      return true;
    },
  };
}
