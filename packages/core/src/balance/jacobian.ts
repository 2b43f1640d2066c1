import type { Links } from './term.js';

/** The matrix of a stage. Its pattern is fixed; the terms overwrite its values. A pair of unknowns may be linked more than once. */
export interface Jacobian {
  readonly diagonal: Float64Array;
  readonly links: readonly Links[];
  /** 1 for an unknown that is held: its row and column count as those of the identity. */
  readonly held: Uint8Array;
  /** Where the values depend on nothing but σ: the stage that they are of. */
  readonly stage?: { readonly sigma: number };
}

export interface LinearSolver {
  /** Takes up the Jacobian's present values. May throw a SingularMatrixError. */
  factor(): void;
  /**
   * Overwrites `rhs`, which is 0 at held unknowns, with the solution. An iterative solver may leave an error of
   * `accuracy` kelvin, or of `relative` times the largest entry, and returns false if it cannot get there.
   */
  solve(rhs: Float64Array, accuracy: number, relative?: number): boolean;
}
