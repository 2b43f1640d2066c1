// Samples the planes that the heat maps show, in one pass through time.
import type { Point, Problem, Solution } from '@thermolag/core';
import { samplingAxes, type SamplingAxis } from '@thermolag/core/internal';
import type { LayeredGeometry } from '@thermolag/core/toolkit';
import { gridPoints, rationed, samplePoints, type Samples } from '../../sampling.js';
import { shownTimes } from '../figure.js';
import { beamCentre } from '../focus.js';
import type { Pair } from './types.js';

/** One plane at one time. */
export interface Slice {
  readonly time: number;
  readonly through: Point;
  readonly samples: Samples;
}

export interface Plane {
  /** The indices of its coordinates. */
  readonly axes: Pair<number>;
  readonly nodes: Pair<readonly number[]>;
  readonly slices: Slice[];
}

/** Along each axis: as many as fit the time, within these limits. */
const CELLS = { least: 16, most: 72 };
const SECONDS_PER_SLICE = 1;

/** Where the fewest cells take this long at one time, the maps are given up. */
const MOST_SECONDS = 6;

const SEARCH_CELLS = 10;

/** The depth is the second axis, except in a plain rectangle, which is drawn as x and y usually are. */
function planeAxes({ sources }: Problem, { shape }: LayeredGeometry): Pair<number>[] {
  const [depthSection, face] = [[1, 0] as const, [1, 2] as const];
  if (shape === 'box') return [depthSection, face];
  return shape === 'rectangle' && sources.some(({ type }) => type === 'laser') ? [depthSection] : [[0, 1]];
}

/** Of places that are equally hot to the eye, the one nearest the middle. */
function hottestPlace(problem: Problem, geometry: LayeredGeometry, solution: Solution, time: number): Point {
  const middle = geometry.extent.map(([from, to]) => (from + to) / 2);
  const points = gridPoints(
    samplingAxes(problem, geometry, SEARCH_CELLS).map(({ reads }, axis) => [...reads, middle[axis]]),
  );
  const { T } = samplePoints(solution, points, time, ['T']);
  const [low, high] = [T.reduce((a, b) => Math.min(a, b)), T.reduce((a, b) => Math.max(a, b))];
  const offCentre = (point: Point): number => Math.hypot(...point.map((value, axis) => value - middle[axis]));
  return points.filter((_, i) => T[i] >= high - 1e-3 * (high - low)).sort((a, b) => offCentre(a) - offCentre(b))[0];
}

/** From the cost of a few points, once the solution has reached the time. */
function affordableAxes(problem: Problem, geometry: LayeredGeometry, solution: Solution, time: number): SamplingAxis[] {
  const trial = gridPoints(samplingAxes(problem, geometry, 4).map(({ reads }) => reads)).slice(0, 100);
  samplePoints(solution, trial.slice(0, 1), time);
  const start = performance.now();
  samplePoints(solution, trial, time);
  const points = (1000 * SECONDS_PER_SLICE * trial.length) / (performance.now() - start);
  return samplingAxes(problem, geometry, Math.min(CELLS.most, Math.max(CELLS.least, Math.sqrt(points))));
}

/** A box is cut through the beam's centre, or else through its hottest place at each time. */
export function samplePlanes(problem: Problem, geometry: LayeredGeometry, whole: Solution): Plane[] {
  const solution = rationed(whole, MOST_SECONDS);
  const times = shownTimes(solution);
  const grid = affordableAxes(problem, geometry, solution, times[0]);
  const planes = planeAxes(problem, geometry).map((axes): Plane => ({
    axes,
    nodes: [grid[axes[0]].nodes, grid[axes[1]].nodes],
    slices: [],
  }));
  const fixed = geometry.shape === 'box' ? beamCentre(problem, geometry) : [0, 0];
  for (const time of times) {
    const through = fixed ?? hottestPlace(problem, geometry, solution, time);
    for (const { axes, slices } of planes) {
      const inPlane = gridPoints(axes.map((axis) => grid[axis].reads));
      const points = inPlane.map(([first, second]) => through.with(axes[0], first).with(axes[1], second));
      slices.push({ time, through, samples: samplePoints(solution, points, time) });
    }
  }
  return planes;
}
