// Samples the planes that the heat maps show of a layered body, in one pass through time.
import type { Point, Problem, Solution } from '@thermolag/core';
import { samplingAxes, type SamplingAxis } from '@thermolag/core/internal';
import type { LayeredGeometry } from '@thermolag/core/toolkit';
import { gridPoints, pointsPerSecond, samplePoints } from '../../sampling.js';
import { shownTimes } from '../figure.js';
import { beamCentre, hottestOf } from '../focus.js';
import { gridLattice } from './grid-lattice.js';
import type { Pair, Plane } from './types.js';

/** Along each axis: as many as fit the time, within these limits. */
const CELLS = { least: 16, most: 72 };

/** For all the slices of a plane, of which each gets at most one. */
const SECONDS = 4;

const SEARCH_CELLS = 10;

/** The depth is the second axis, except in a plain rectangle, which is drawn as x and y usually are. */
function planeAxes({ sources }: Problem, { shape }: LayeredGeometry): Pair<number>[] {
  const [depthSection, face] = [[1, 0] as const, [1, 2] as const];
  if (shape === 'box') return [depthSection, face];
  return shape === 'rectangle' && sources.some(({ type }) => type === 'laser') ? [depthSection] : [[0, 1]];
}

function hottestPlace(problem: Problem, geometry: LayeredGeometry, solution: Solution, time: number): Point {
  const middle = geometry.extent.map(([from, to]) => (from + to) / 2);
  const points = gridPoints(
    samplingAxes(problem, geometry, SEARCH_CELLS).map(({ reads }, axis) => [...reads, middle[axis]]),
  );
  return hottestOf(problem, solution, points, time);
}

function affordableAxes(
  problem: Problem,
  geometry: LayeredGeometry,
  solution: Solution,
  times: readonly number[],
): SamplingAxis[] {
  const first = times.find((time) => time > 0) ?? 0;
  const points = Math.min(1, SECONDS / times.length) * pointsPerSecond(problem, geometry, solution, first);
  return samplingAxes(problem, geometry, Math.min(CELLS.most, Math.max(CELLS.least, Math.sqrt(points))));
}

/** A box is cut through the beam's centre, or else through its hottest place at each time. */
export function sampleGridPlanes(
  problem: Problem,
  geometry: LayeredGeometry,
  solution: Solution,
  times = shownTimes(solution),
): Plane[] {
  const grid = affordableAxes(problem, geometry, solution, times);
  const planes = planeAxes(problem, geometry).map((axes): Plane => ({ axes, slices: [] }));
  const fixed = geometry.shape === 'box' ? beamCentre(problem, geometry) : [0, 0];
  for (const time of times) {
    const through = fixed ?? hottestPlace(problem, geometry, solution, time);
    for (const { axes, slices } of planes) {
      const inPlane = gridPoints(axes.map((axis) => grid[axis].reads));
      const points = inPlane.map(([first, second]) => through.with(axes[0], first).with(axes[1], second));
      const lattice = gridLattice([grid[axes[0]].nodes, grid[axes[1]].nodes]);
      slices.push({ time, through, lattice, samples: samplePoints(solution, points, time) });
    }
  }
  return planes;
}
