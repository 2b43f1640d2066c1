/** A matrix A and an approximation P of it that is cheap to solve with. */
export interface PreconditionedSystem {
  /** Writes A x to `product`. */
  multiply(x: Float64Array, product: Float64Array): void;
  /** Replaces x by P⁻¹ x. */
  precondition(x: Float64Array): void;
}

/** Iteration ends when the estimated error of every unknown is within `absolute`, or `relative` of the largest unknown. */
export interface KrylovGoal {
  readonly absolute: number;
  readonly relative: number;
  readonly mostIterations: number;
}

export interface KrylovOutcome {
  readonly converged: boolean;
  /** Each takes one product and one solve with the preconditioner. */
  readonly iterations: number;
}

/**
 * An iterative solver for systems of one size, which keeps its work space between solves.
 *
 * The error is (P⁻¹A)⁻¹ P⁻¹r for a residual r. It is estimated as P⁻¹r times the most by which P⁻¹A has shrunk a
 * search direction, so it has the unit of the unknowns however the rows are scaled.
 */
export interface KrylovSolver {
  /** Starts from zero. Replaces the right-hand side by the solution if it converges, and leaves it alone if not. */
  solve(system: PreconditionedSystem, rhs: Float64Array, goal: KrylovGoal): KrylovOutcome;
}

/** Search directions reveal only part of the worst shrinking. */
const CAUTION = 2;

/** `error` and `solution` are largest magnitudes, in a system whose right-hand side was divided by `scale`. */
export function meets({ absolute, relative }: KrylovGoal, error: number, solution: number, scale: number): boolean {
  return solution < Infinity && CAUTION * error <= Math.max(absolute / scale, relative * solution);
}
