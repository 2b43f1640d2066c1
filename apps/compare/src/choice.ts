// Which family to take where the user names none. docs/comparing.md has the measurements.
import type { Problem, Solver } from '@thermolag/core';
import { conductorsOf, featuresOf, materialsOf, restingState, waveOf } from '@thermolag/core/internal';

/** Below this, an exact solution gains its digits faster than a mesh does. */
const TIGHT = 1e-5;

function carriesWaves(problem: Problem, end: number): boolean {
  const state = restingState(problem, Object.values(problem.output.probes)[0]);
  return materialsOf(problem.geometry)
    .flatMap(conductorsOf)
    .some((conductor) => waveOf(conductor, 0, state, end));
}

/** The family to try before the usual order, which is analytic, fdm, fem. */
function favouriteFor(problem: Problem, tolerance: number, isExact: boolean): string | undefined {
  const { time, geometry } = problem;
  // A mesh must follow a wave front, which costs an exact solution nothing.
  if (isExact && (!time || tolerance < TIGHT || carriesWaves(problem, time.end))) return undefined;
  const features = featuresOf(problem);
  // An exact solution integrates the doses anew at each point of the lesion, where a mesh has them all.
  if (geometry.coordinates.length === 1) return features.has('damage') ? 'fdm' : undefined;
  // Kinks that move through the cells cost elements their high order.
  if (features.has('melting') || (features.has('regions') && features.has('propertyOfFields'))) return undefined;
  // A beam, a region or a feedback needs few elements where it needs many cells.
  const isLocal = (['beam', 'regions', 'propertyOfFields', 'loadOfFields'] as const).some((each) => features.has(each));
  return isExact || isLocal ? 'fem' : undefined;
}

/** The families that cover a problem, with the one that is likely to be fastest first. */
export function byPreference(covering: readonly Solver[], problem: Problem, tolerance: number): Solver[] {
  const favourite = favouriteFor(problem, tolerance, covering[0]?.id === 'analytic');
  return covering.toSorted((a, b) => Number(b.id === favourite) - Number(a.id === favourite));
}
