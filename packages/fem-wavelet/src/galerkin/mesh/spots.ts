import type { Point, Problem } from '@thermolag/core';
import { restingState } from '@thermolag/core/internal';
import type { Quantity, State } from '@thermolag/core/toolkit';
import { range } from '../reference/shapes.js';

export interface Extent {
  readonly low: Point;
  readonly high: Point;
}

/** A formula that changes in time is looked at this often, so that a moving spot is followed along its path. */
const MOMENTS = 24;
/** No more places are followed from one axis to the next. */
const MOST_SPOTS = 24;

/** States that stand for all that a formula reads beside the position. */
export function momentsOf(problem: Problem, { variables }: Quantity): State[] {
  const end = variables.includes('t') ? problem.time?.end : undefined;
  const [probe] = Object.values(problem.output.probes);
  return (end ? range(MOMENTS + 1).map((i) => (i * end) / MOMENTS) : [0]).map((time) =>
    restingState(problem, probe, time),
  );
}

export function thinned<Item>(items: readonly Item[], most: number): Item[] {
  const count = Math.min(most, items.length);
  return range(count).map((i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
}

/**
 * Points on a formula's peaks and jumps, which may be far too narrow for any sampling to meet. From a start, each axis
 * in turn leads to the landmarks along it.
 */
export function spotsOf(problem: Problem, formula: Quantity, { low, high }: Extent, moment: State): Point[] {
  const { coordinates } = problem.geometry;
  const along = (point: Point, axis: number): Point[] => {
    const state = { ...moment, ...Object.fromEntries(coordinates.map((name, i) => [name, point[i]])) };
    const marks = formula.landmarks(coordinates[axis], low[axis], high[axis], state, true);
    return marks.map(({ at }) => point.with(axis, at));
  };
  let spots: Point[] = [low.map((from, axis) => from + 0.4817 * (high[axis] - from))];
  let found = false;
  // The first axis comes twice: only then does it pass through what the others have found.
  for (const axis of [...coordinates.keys(), 0]) {
    const reached = spots.map((spot) => along(spot, axis));
    found ||= reached.some(({ length }) => length > 0);
    const distinct = new Map(
      reached
        .flatMap((points, i) => (points.length > 0 ? points : [spots[i]]))
        .map((point) => [point.map((x) => x.toPrecision(9)).join(), point]),
    );
    spots = thinned([...distinct.values()], MOST_SPOTS);
  }
  return found ? spots : [];
}
