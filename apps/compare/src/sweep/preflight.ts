// A sweep in which no point could start is refused as a whole, before anything is written or submitted.
import { InputError, type Problem, type Solver } from '@thermolag/core';
import { readOptions, withParameters } from '@thermolag/core/internal';
import { findMethod, pickMethod, refusalOf, schemesOf, takesOption } from '../methods.js';
import { refuse } from '../refusal.js';
import { gridOf, type Values } from './design.js';
import type { Job } from './job.js';

/** Returns what reports the point's fault, if it has one. */
function objectionTo(
  nominal: Problem,
  values: Values,
  families: readonly Solver[],
  { options, tolerance }: Job,
  named?: Solver,
): (() => void) | undefined {
  try {
    const problem = withParameters(nominal, values);
    const keys = Object.keys(options);
    const method = named ?? pickMethod(families, problem, keys, tolerance);
    if (!method || refusalOf(method, problem)) return () => refuse(problem, families, method);
    const schemes = schemesOf(method);
    readOptions(schemes.find((scheme) => keys.every((key) => takesOption(scheme, key))) ?? schemes[0], options);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return () => {
      throw error;
    };
  }
}

/** Where no point can be solved, it reports the first as `run` would. */
export function isSolvable(nominal: Problem, families: readonly Solver[], job: Job): boolean {
  const named = job.method === undefined ? undefined : findMethod(families, job.method, '--method');
  let first: (() => void) | undefined;
  for (const values of gridOf(job.design)) {
    const objection = objectionTo(nominal, values, families, job, named);
    if (!objection) return true;
    first ??= objection;
  }
  first?.();
  return false;
}
