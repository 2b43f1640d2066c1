// A solution's field at many times, on one colour scale.
import { timeAxis, hottestTime, timeTitle, type Figure } from '@thermolag/compare/src/report/figure.js';
import { seedTimes } from '@thermolag/compare/src/report/histories.js';
import { sampleGridPlanes } from '@thermolag/compare/src/report/map/grid-slices.js';
import { mapOf } from '@thermolag/compare/src/report/map/maps.js';
import { sampleMeshPlanes } from '@thermolag/compare/src/report/map/mesh-slices.js';
import type { FieldMap, Interval } from '@thermolag/compare/src/report/map/types.js';
import { pointsPerSecond } from '@thermolag/compare/src/sampling.js';
import { thin } from '@thermolag/compare/src/text/table.js';
import type { Problem, Solution } from '@thermolag/core';
import { boundsOf } from '@thermolag/core/internal';
import { isLayered } from '@thermolag/core/toolkit';

/** One field in one plane. */
export interface View {
  readonly name: string;
  readonly title: string;
  /** `index` counts the film's times. */
  at(index: number): { readonly map?: FieldMap; readonly profile?: Figure };
}

export interface Film {
  /** With vessels, places along them. A steady state has the one time 0. */
  readonly times: readonly number[];
  readonly views: readonly View[];
}

/** A mesh is refined anew for each frame, so it gets few. A grid gets as many of its coarsest as fit the time. */
const FRAMES = { least: 10, mesh: 16, most: 40, points: 600, seconds: 5 };

function affordableFrames(problem: Problem, solution: Solution): number {
  const { geometry } = problem;
  if (!isLayered(geometry)) return FRAMES.mesh;
  const points =
    FRAMES.seconds * pointsPerSecond(problem, geometry, solution, solution.times.find((time) => time > 0) ?? 0);
  return Math.min(FRAMES.most, Math.max(FRAMES.least, Math.floor(points / FRAMES.points)));
}

/** Even steps with every pulse and the hottest time, none so close to another that it has the same title. */
export function frameTimes(problem: Problem, solution: Solution, most: number): number[] {
  if (!problem.time && !problem.vessels) return [0];
  const seeds = thin(seedTimes(problem, solution, timeAxis(problem).log), most);
  const titled = new Map([...seeds, hottestTime(solution)].map((time) => [timeTitle(problem, time), time]));
  return [...titled.values()].sort((a, b) => a - b);
}

/** Of a body with two or three dimensions. */
export function planeFilm(problem: Problem, solution: Solution): Film {
  const { geometry } = problem;
  const times = frameTimes(problem, solution, affordableFrames(problem, solution));
  const planes = isLayered(geometry)
    ? sampleGridPlanes(problem, geometry, solution, times)
    : sampleMeshPlanes(problem, geometry, solution, times);
  const { low, high } = boundsOf(geometry);
  const extent = low.map((from, axis): Interval => [from, high[axis]]);
  const views = planes.flatMap((plane) =>
    [...new Set(plane.slices.flatMap(({ samples }) => Object.keys(samples)))].map((field): View => {
      const map = mapOf({ problem, extent, method: solution.method, plane }, field);
      return { name: map.name, title: map.title, at: (index) => ({ map: { ...map, panels: [map.panels[index]] } }) };
    }),
  );
  return { times, views };
}
