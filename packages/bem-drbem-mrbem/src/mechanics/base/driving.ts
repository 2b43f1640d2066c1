// How the heat drives the mechanics.
import type { Problem } from '@thermolag/core';
import { materialsOf, varyingIn } from '@thermolag/core/internal';
import type { Quantity } from '@thermolag/core/toolkit';

export const fieldsIn = (part: unknown): string[] =>
  varyingIn(part).flatMap(({ variables }) => variables.filter((name) => !'xyzt'.includes(name)));

export const expansionOf = ({ geometry }: Problem): Quantity | undefined => {
  const { expansion } = materialsOf(geometry)[0].elasticity!;
  return expansion?.constant === 0 ? undefined : expansion;
};

/** Whether the mechanics depends on the heat. */
export const isDriven = (problem: Problem): boolean =>
  Boolean(expansionOf(problem)) || fieldsIn(problem.mechanics).length > 0;
