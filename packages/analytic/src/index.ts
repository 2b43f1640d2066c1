import type { Problem, Solver } from '@thermolag/core';
import { uncovered, type Feature } from '@thermolag/core/toolkit';
import { bodyOf, litSide } from './body.js';
import { solveSteady } from './steady.js';
import { solveTransient } from './transient.js';

const COVERED: readonly Feature[] = [
  'slab',
  'cylinder',
  'sphere',
  'layers',
  'contactResistance',
  'steady',
  'transient',
  'lag',
  'higherOrderLag',
  'electrons',
  'perfusion',
  'metabolicHeat',
  'damage',
  'discrepancy',
  'heldBoundary',
  'heatFlux',
  'convection',
  'volumeSource',
  'surfaceAbsorption',
  'beerLambert',
  'pulse',
  'impulse',
  'loadOfTime',
];

/** Light cannot enter through a face into a field that does not conduct. */
function blockedLight(problem: Problem): string | undefined {
  const { strata, faces } = bodyOf(problem);
  const absorber = strata[faces[litSide(strata[0])]?.layer ?? 0].carriers.at(-1);
  const atSurface = problem.sources.some((source) => source.type === 'laser' && source.absorption.model === 'surface');
  if (!atSurface || absorber?.conducts) return undefined;
  return 'it does not handle light absorbed at a surface whose conductivity is zero';
}

/** Linear layered slabs, cylinders and spheres: exact in space, and inverted from the Laplace transform in time. */
export const analytic: Solver = {
  id: 'analytic',
  interfaceVersion: 1,
  description: 'Exact Laplace transform of linear layered slabs, cylinders and spheres',
  whyNot: (problem) => uncovered(problem, COVERED) ?? blockedLight(problem),
  solve(problem, { tolerance }, run) {
    const body = bodyOf(problem);
    return problem.time ? solveTransient(problem, body, problem.time.end, tolerance, run) : solveSteady(problem, body);
  },
};
