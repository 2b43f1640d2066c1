import { BUILT_IN, refusalOf } from '@thermolag/compare/src/methods.js';
import type { Problem, Solver } from '@thermolag/core';

/** The family that is used until the user chooses. */
export function pickFamily(problem: Problem): Solver | undefined {
  return BUILT_IN.find((family) => !refusalOf(family, problem));
}
