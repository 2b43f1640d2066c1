import { restingState } from '../physics/inventory.js';
import type { Point } from '../problem/geometry-types.js';
import type { Quantity } from '../problem/quantity.js';
import type { Problem } from '../problem/types.js';

/** Irregular parts of a range, at which no simple formula has its zeros. */
export const SAMPLES = [0.17, 0.55, 0.93];

/** Whether two held boundaries have one temperature at these points, as far as a few times show. */
export function heldAlike(problem: Problem, one: Quantity, other: Quantity, points: readonly Point[]): boolean {
  return points.every((point) =>
    SAMPLES.every((share) => {
      const state = restingState(problem, point, share * (problem.time?.end ?? 0));
      const first = one.at(state);
      return Math.abs(first - other.at(state)) <= 1e-9 * Math.max(1, Math.abs(first));
    }),
  );
}
