// The lengths that points must follow in a body of two or three dimensions.
import type { Problem, RunContext } from '@thermolag/core';
import { dataOf, oncePerSolve, type CellMesh } from '@thermolag/core/internal';
import { coarseMeshOf, Corners, planesOf, spotsOf, wallsOf, type Feature } from '@thermolag/core/potential';
import { isLayered, scheduleOf, shortestAge } from '@thermolag/core/toolkit';

export interface Landscape {
  readonly mesh: CellMesh;
  readonly corners: Corners;
  /** Thin layers and narrow spots. */
  readonly features: readonly Feature[];
}

function landscapeIn(problem: Problem): Landscape {
  const { geometry, time } = problem;
  const mesh = coarseMeshOf(problem);
  const features = isLayered(geometry)
    ? planesOf(problem, geometry, time ? shortestAge(problem, scheduleOf(problem)) : Infinity)
    : [...wallsOf(problem, mesh), ...dataOf(problem).flatMap((datum) => spotsOf(problem, datum))];
  return { mesh, features, corners: new Corners(problem, mesh) };
}

export const landscapeOf = (problem: Problem, run: RunContext): Landscape => oncePerSolve(landscapeIn, problem, run);
