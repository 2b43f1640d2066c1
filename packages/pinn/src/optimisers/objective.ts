import type { NormalEquations } from '@thermolag/linalg';

/** A sum of squares. Each method returns it, or Infinity where the residuals are not defined. */
export interface Objective {
  readonly rows: number;
  residuals(point: Float64Array, residuals: Float64Array): number;
  gradient(point: Float64Array, gradient: Float64Array): number;
  /** Also returns the equations whose blocks now hold the Jacobian. */
  linearise(point: Float64Array, residuals: Float64Array): [loss: number, normal: NormalEquations];
}

/** Moves a point in place, and yields the loss after each step. It ends where it can go no further. */
export type Descent = Generator<number, void>;
