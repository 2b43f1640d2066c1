import { range } from '../elements/shapes.js';
import { boundsOf, thinned } from '../geometry/sample.js';
import { restingState } from '../physics/inventory.js';
import { spotsOf } from '../physics/spots.js';
import type { Quantity, State } from '../problem/quantity.js';
import type { Problem } from '../problem/types.js';

/** A formula that changes in time is looked at this often. */
const MOMENTS = 8;
const MOST_SPOTS = 48;

/** States that stand for all that a formula reads beside the position. */
export function momentsOf(problem: Problem, { variables }: Quantity): State[] {
  const end = variables.includes('t') ? problem.time?.end : undefined;
  const [probe] = Object.values(problem.output.probes);
  const times = end ? range(MOMENTS + 1).map((i) => (i * end) / MOMENTS) : [0];
  return times.map((time) => restingState(problem, probe, time));
}

/** States in the middle of a formula's spots and strips, which may be far too narrow for any sampling to meet. */
export function peaksOf(problem: Problem, formula: Quantity): State[] {
  const { low, high } = boundsOf(problem.geometry);
  const moments = momentsOf(problem, formula);
  const strips = moments.flatMap((state) =>
    problem.geometry.coordinates.flatMap((name, axis) => {
      const marks = formula.variables.includes(name) ? formula.landmarks(name, low[axis], high[axis], state) : [];
      const places = [low[axis], ...marks.map(({ at }) => at), high[axis]];
      const middles = marks.length > 0 ? places.slice(1).map((at, i) => (at + places[i]) / 2) : [];
      const peaks = marks.filter(({ width }) => width > 0).map(({ at }) => at);
      return [...peaks, ...middles].map((at) => ({ ...state, [name]: at }));
    }),
  );
  return [...thinned(spotsOf(problem, formula, moments[0]), MOST_SPOTS), ...thinned(strips, MOST_SPOTS)];
}
