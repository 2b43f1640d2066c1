import type { Problem, Solver } from '@thermolag/core';
import { family } from '@thermolag/core/toolkit';
import { errorOfRings } from './particle/solve.js';
import { boundaryParticle } from './schemes/boundary-particle.js';
import { boundaryPoint } from './schemes/boundary-point.js';
import { mfs } from './schemes/mfs.js';
import { pointset } from './schemes/pointset.js';
import { workOf } from './work.js';

export { boundaryParticle, boundaryPoint, mfs, pointset };

/** Poles close in on the corners of a plane body, but not on the edges of a solid. There a trial decides. */
function choose(problem: Problem, tolerance: number): Solver {
  if (boundaryParticle.whyNot(problem)) return pointset;
  if (problem.geometry.coordinates.length === 2 || pointset.whyNot(problem)) return boundaryParticle;
  const run = { progress: () => {}, secondsLeft: () => Infinity, shared: new Map() };
  return errorOfRings(workOf(problem, { level: 1, tolerance, options: {} }, run)) < Math.max(tolerance, 1e-3)
    ? boundaryParticle
    : pointset;
}

export const meshless = family(
  'meshless',
  'meshless methods',
  [pointset, boundaryParticle, mfs, boundaryPoint],
  choose,
);
