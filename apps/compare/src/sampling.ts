// Reads a solution over its body. To reach a new time a method may march again, so callers go in order of time.
import type { Point, Solution } from '@thermolag/core';

/** Each field at each of some points; NaN where the point's material does not have it. */
export type Samples = Record<string, number[]>;

/** What a solution's lists run over: its times, its vessels' stations, or the one time 0 of a steady state. */
export function timesOf({ times, stations }: Solution): readonly number[] {
  return stations ?? (times.length > 0 ? times : [0]);
}

/** Every combination of one coordinate from each list, the first varying fastest. */
export function gridPoints(coordinates: readonly (readonly number[])[]): Point[] {
  return coordinates.reduce<Point[]>(
    (points, along) => along.flatMap((value) => points.map((point) => [...point, value])),
    [[]],
  );
}

/** Without `fields`, all that any of the points has. A method may compute a field only when it is read. */
export function samplePoints(solution: Solution, points: readonly Point[], time: number, fields?: string[]): Samples {
  const samples: Samples = {};
  points.forEach((point, i) => {
    const values = solution.at(point, time);
    for (const field of fields ?? Object.keys(values)) {
      samples[field] ??= points.map(() => NaN);
      samples[field][i] = values[field] ?? NaN;
    }
  });
  return samples;
}

/** The same solution, which throws once it has been read for this long at one time, not counting the march there. */
export function rationed(solution: Solution, seconds: number): Solution {
  let visit: { time?: number; deadline: number } | undefined;
  return {
    ...solution,
    at(point, time) {
      const values = solution.at(point, time);
      if (!visit || visit.time !== time) visit = { time, deadline: performance.now() + 1000 * seconds };
      if (performance.now() > visit.deadline)
        throw new Error(`Reading the field of ${solution.method} takes too long.`);
      return values;
    },
  };
}
