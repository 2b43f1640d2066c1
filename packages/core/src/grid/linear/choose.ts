import { SingularMatrixError } from '@thermolag/linalg';
import type { Jacobian, LinearSolver } from '../../balance/jacobian.js';
import type { Grid } from '../grid.js';
import { incompleteSolver } from './incomplete-solver.js';
import { lineSolver } from './line-solver.js';
import { linesOf, type Lines } from './lines.js';
import { SeparableSolver } from './separable-solver.js';
import { sparseSolver } from './sparse-solver.js';

/** Up to this many unknowns elimination is the best general solver: for its memory in a plane, for its time in a box. */
const MOST_ELIMINATED = { plane: 600_000, box: 4000 };

/** Finding n modes takes some n³ operations. Beyond this many for each unknown, as in a long strip, they do not pay. */
const MOST_MODE_WORK = 2000;

/** The iterations a solve, with the separable preconditioner, that cost about as much as the general solver. */
function patienceFor({ axes }: Lines, unknowns: number, eliminates: boolean): number {
  if (eliminates) return 2;
  // Incomplete factors serve worse where nodes are linked beyond their neighbours.
  const reach = Math.max(...axes.map((axis) => axis.reach));
  return (2 * reach ** 2 - 1) * Math.max(4, Math.round(Math.cbrt(unknowns) / 8));
}

/** Uses `first` until it fails, and `second` from then on. A solver that fails leaves the right-hand side alone. */
function withFallback(first: LinearSolver, second: () => LinearSolver): LinearSolver {
  let solver = first;
  let next: typeof second | undefined = second;
  const fallBack = (): boolean => {
    if (!next) return false;
    [solver, next] = [next(), undefined];
    solver.factor();
    return true;
  };
  return {
    factor() {
      try {
        solver.factor();
      } catch (error) {
        if (!(error instanceof SingularMatrixError && fallBack())) throw error;
      }
    },
    solve: (...task) => solver.solve(...task) || (fallBack() && solver.solve(...task)),
  };
}

/** Fast diagonalisation for as long as the body is nearly layered, and a general solver otherwise. */
export function linearSolverFor(jacobian: Jacobian, grid: Grid): LinearSolver {
  if (grid.axes.length === 1) return lineSolver(jacobian);
  const eliminates = grid.unknowns <= MOST_ELIMINATED[grid.axes.length === 2 ? 'plane' : 'box'];
  const general = (): LinearSolver => (eliminates ? sparseSolver(jacobian) : incompleteSolver(jacobian));
  const lines = linesOf(jacobian, grid);
  if (!lines || lines.axes.some(({ masses }) => masses.length ** 3 > MOST_MODE_WORK * grid.unknowns)) return general();
  return withFallback(new SeparableSolver(jacobian, lines, patienceFor(lines, grid.unknowns, eliminates)), general);
}
