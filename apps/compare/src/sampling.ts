// Reads a solution over its body. To reach a new time a method may march again, so callers go in order of time.
import type { Point, Problem, Solution, SolutionData } from '@thermolag/core';
import { samplingAxes } from '@thermolag/core/internal';
import type { LayeredGeometry } from '@thermolag/core/toolkit';
import { remoteOf, type Remote } from './plugins/remote.js';

const TRIAL = { cells: 12, batch: 50, seconds: 0.3 };

/** Each field at each of some points; NaN where the point's material does not have it. */
export type Samples = Record<string, number[]>;

/** What a solution's lists run over: its times, its vessels' stations, or the one time 0 of a steady state. */
export function timesOf({ times, stations }: SolutionData): readonly number[] {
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
  const read = remoteOf(solution)?.atAll(points, time, fields);
  points.forEach((point, i) => {
    const values = read?.[i] ?? solution.at(point, time);
    for (const field of fields ?? Object.keys(values)) {
      samples[field] ??= points.map(() => NaN);
      samples[field][i] = values[field] ?? NaN;
    }
  });
  return samples;
}

/** How fast a layered body is read, from a trial of some points once the solution has reached the time. */
export function pointsPerSecond(problem: Problem, geometry: LayeredGeometry, solution: Solution, time: number): number {
  const trial = gridPoints(samplingAxes(problem, geometry, TRIAL.cells).map(({ reads }) => reads));
  samplePoints(solution, trial.slice(0, 1), time);
  // Later points are read by optimised code, so the fastest batch tells the most.
  let fastest = 0;
  const deadline = performance.now() + 1000 * TRIAL.seconds;
  for (let first = 0; first < trial.length && performance.now() < deadline; first += TRIAL.batch) {
    const [batch, start] = [trial.slice(first, first + TRIAL.batch), performance.now()];
    samplePoints(solution, batch, time);
    fastest = Math.max(fastest, (1000 * batch.length) / (performance.now() - start));
  }
  return fastest;
}

/** The same solution, which throws once it has been read for this long at one time, not counting the march there. */
export function rationed(solution: Solution, seconds: number): Solution {
  let visit: { time?: number; deadline: number } | undefined;
  const counted = <Values>(values: Values, time?: number): Values => {
    if (!visit || visit.time !== time) visit = { time, deadline: performance.now() + 1000 * seconds };
    if (performance.now() > visit.deadline) throw new Error(`Reading the field of ${solution.method} takes too long.`);
    return values;
  };
  const remote = remoteOf(solution);
  const atAll: Remote['atAll'] | undefined =
    remote && ((points, time, fields) => remote.atAll(points, time, fields, () => counted(undefined, time)));
  return {
    ...solution,
    ...(remote && { remote: { ...remote, atAll } }),
    at: (point, time) => counted(solution.at(point, time), time),
  };
}
