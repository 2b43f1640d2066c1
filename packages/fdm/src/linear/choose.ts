import type { Grid } from '../grid/grid.js';
import type { Jacobian, LinearSolver } from './jacobian.js';
import { lineSolver } from './line-solver.js';

export function linearSolverFor(jacobian: Jacobian, _grid: Grid): LinearSolver {
  return lineSolver(jacobian);
}
