import type { Problem, Solver } from '@thermolag/core';
import { EXIT } from './failure.js';
import { refusalOf, withSchemes } from './methods.js';

/** Says why the method, or every family, refuses the problem, and which methods do not. */
export function refuse(problem: Problem, families: readonly Solver[], method?: Solver): void {
  for (const refusing of method ? [method] : families) {
    console.error(`error: ${refusing.id} does not cover this problem: ${refusalOf(refusing, problem)}.`);
  }
  const covering = withSchemes(families).filter((other) => !refusalOf(other, problem));
  const ids = covering.map(({ id }) => id).join(', ');
  console.error(ids ? `These methods cover it: ${ids}.` : 'No method covers it.');
  process.exitCode = EXIT.notCovered;
}
