import { solve, type Problem, type Solution, type Solver, type SolveSettings } from '@thermolag/core';
import { checkName, withParameters } from '@thermolag/core/internal';

export interface SweepSettings extends Omit<SolveSettings, 'method'> {
  /** A solver, or a function that picks one for each point's problem. */
  readonly method: Solver | ((problem: Problem) => Solver);
}

/** A point has its problem and a solution, converged or not, or else what was thrown. */
export type SweepPoint<Values> = { readonly values: Values } & (
  | { readonly problem: Problem; readonly solution: Solution; readonly error?: undefined }
  | { readonly problem?: undefined; readonly solution?: undefined; readonly error: unknown }
);

/**
 * Solves a problem at each point in turn: numbers in SI, or text with a unit. It asks for a point only when the one
 * before has been taken, and keeps none. A point that fails does not end it; an unknown parameter or an abort does.
 */
export async function* sweep<Values extends Readonly<Record<string, number | string>>>(
  nominal: Problem,
  points: Iterable<Values>,
  { method, ...settings }: SweepSettings,
): AsyncGenerator<SweepPoint<Values>> {
  const attempt = async (values: Values): Promise<SweepPoint<Values>> => {
    try {
      const problem = withParameters(nominal, values);
      const solver = typeof method === 'function' ? method(problem) : method;
      return { values, problem, solution: await solve(problem, { ...settings, method: solver }) };
    } catch (error) {
      settings.signal?.throwIfAborted();
      return { values, error };
    }
  };
  const known = Object.keys(nominal.parameters);
  for (const values of points) {
    for (const name of Object.keys(values)) checkName(name, known, 'parameter', 'points');
    yield await attempt(values);
  }
}
