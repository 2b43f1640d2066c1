// The deformed body, coloured by its von Mises stress.
import type { Point, Problem, Solution } from '@thermolag/core';
import { boundsOf, DISPLACEMENTS, STRESSES } from '@thermolag/core/internal';
import { max, nice, ticks } from 'd3-array';
import { solutionsOf, type Comparison } from '../../comparison.js';
import { messageOf } from '../../failure.js';
import { withVonMises } from '../../mechanics.js';
import { rationed, samplePoints } from '../../sampling.js';
import { formatNumber } from '../../text/numbers.js';
import { formatQuantity } from '../../text/units.js';
import { axisOf, shownTimes, timeTitle, type Axis, type Figure } from '../figure.js';
import { bestOf } from '../map/maps.js';
import { cameraFor, type Camera } from './camera.js';
import { surfaceOf, type Surface } from './surface.js';

/** Facets across the body. The second is tried where the first is too slow to read. */
const FINENESS = [24, 8];
const MOST_SECONDS = 8;

/** The largest displacement is drawn as about this part of the body's diagonal, and never smaller than it is. */
const DRAWN = 0.08;
const COLOURS = 12;

export interface Pose {
  readonly title: string;
  /** Of each point of the surface. */
  readonly places: readonly Point[];
  readonly stresses: readonly number[];
}

export interface Scene extends Pick<Figure, 'name' | 'title' | 'caption'> {
  readonly surface: Surface;
  readonly camera: Camera;
  readonly poses: readonly Pose[];
  readonly colour: Axis;
  readonly levels: readonly number[];
}

function sceneOf(problem: Problem, solution: Solution, surface: Surface): Scene {
  const times = shownTimes(solution);
  const fields = [...DISPLACEMENTS, ...STRESSES];
  const samples = times.map((time) => withVonMises(samplePoints(solution, surface.reads, time, fields)));
  const largest = max(samples, ({ ux, uy, uz }) => max(ux, (x, i) => Math.hypot(x, uy[i], uz[i]))) ?? 0;
  const { low, high } = boundsOf(problem.geometry);
  const diagonal = Math.hypot(...high.map((to, axis) => to - low[axis]));
  const factor = largest > 0 ? Math.max(1, Number(((DRAWN * diagonal) / largest).toPrecision(1))) : 1;
  const top =
    Math.max(max(samples, ({ vonMises }) => max(vonMises)) ?? 0, solution.resolution.tolerance * solution.scales.sxx) ||
    1;
  const notes = [
    `By ${solution.method}. The largest displacement on the surface is ${formatQuantity(problem, 'length', largest)}`,
    factor > 1 ? `, drawn ${formatNumber(factor)} times as large.` : ', drawn to scale.',
    ` Grey lines are the body at rest, which measures ${high.map((to, axis) => formatQuantity(problem, 'length', to - low[axis])).join(' × ')}.`,
    ' The tolerance is checked at the probes only. At a clamped edge the true stress has no bound.',
  ];
  return {
    name: 'deformation',
    title: 'The deformed body and its von Mises stress',
    caption: notes.join(''),
    surface,
    camera: cameraFor(problem),
    poses: samples.map((sample, i) => ({
      title: timeTitle(problem, times[i]),
      places: surface.points.map((point, j) => point.map((x, axis) => x + factor * sample[DISPLACEMENTS[axis]][j])),
      stresses: sample.vonMises,
    })),
    colour: axisOf(problem, 'stress', 'vonMises', top),
    levels: ticks(...nice(0, top, COLOURS), COLOURS),
  };
}

/** Of the best solution. */
export function deformationScenes({ problem, rows }: Comparison): Scene[] {
  const solution = bestOf(solutionsOf(rows));
  if (!problem.mechanics || !solution) return [];
  let fault: unknown;
  for (const across of FINENESS) {
    try {
      return [sceneOf(problem, rationed(solution, MOST_SECONDS), surfaceOf(problem, across))];
    } catch (error) {
      fault = error;
    }
  }
  console.error(`The report does not show the deformed body. ${messageOf(fault)}`);
  return [];
}
