import { Banded, Tridiagonal } from '@thermolag/linalg';
import type { Jacobian, LinearSolver } from '../../balance/jacobian.js';

function tridiagonalSolver({ diagonal, links, held }: Jacobian): LinearSolver {
  const matrix = new Tridiagonal(diagonal.length);
  const { lower, upper } = matrix;
  return {
    factor() {
      for (let i = 0; i < diagonal.length; i++) {
        matrix.diagonal[i] = held[i] ? 1 : diagonal[i];
        lower[i] = upper[i] = 0;
      }
      for (const { from, to, forward, backward } of links) {
        for (let e = 0; e < from.length; e++) {
          if (held[from[e]] || held[to[e]]) continue;
          const rising = from[e] < to[e];
          (rising ? upper : lower)[from[e]] += forward[e];
          (rising ? lower : upper)[to[e]] += backward[e];
        }
      }
      matrix.factor();
    },
    solve: (rhs) => (matrix.solve(rhs), true),
  };
}

function bandedSolver({ diagonal, links, held }: Jacobian, bandwidth: number): LinearSolver {
  const matrix = new Banded(diagonal.length, bandwidth, bandwidth);
  return {
    factor() {
      matrix.clear();
      for (let i = 0; i < diagonal.length; i++) matrix.add(i, i, held[i] ? 1 : diagonal[i]);
      for (const { from, to, forward, backward } of links) {
        for (let e = 0; e < from.length; e++) {
          if (held[from[e]] || held[to[e]]) continue;
          matrix.add(from[e], to[e], forward[e]);
          matrix.add(to[e], from[e], backward[e]);
        }
      }
      matrix.factor();
    },
    solve: (rhs) => (matrix.solve(rhs), true),
  };
}

/** Direct elimination along one line of nodes. */
export function lineSolver(jacobian: Jacobian): LinearSolver {
  let bandwidth = 0;
  for (const { from, to } of jacobian.links) {
    for (let e = 0; e < from.length; e++) bandwidth = Math.max(bandwidth, Math.abs(to[e] - from[e]));
  }
  return bandwidth <= 1 ? tridiagonalSolver(jacobian) : bandedSolver(jacobian, bandwidth);
}
