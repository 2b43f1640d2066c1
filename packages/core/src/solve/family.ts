import type { Problem } from '../problem/types.js';
import type { Solver } from './solver.js';

/** The scheme that a method uses for a problem: itself, or the first of its family that covers the problem. */
export function schemeFor(method: Solver, problem: Problem, tolerance: number): Solver {
  if (method.choose) return method.choose(problem, tolerance);
  if (!method.schemes) return method;
  return method.schemes.find((scheme) => scheme.whyNot(problem) === undefined) ?? method.schemes[0];
}

/** A solver that picks among schemes, listed best first. */
export function family(id: string, description: string, schemes: readonly Solver[], choose?: Solver['choose']): Solver {
  const solver: Solver = {
    id,
    interfaceVersion: 1,
    description,
    order: schemes[0].order,
    schemes,
    choose,
    whyNot: (problem) =>
      schemes.some((scheme) => scheme.whyNot(problem) === undefined) ? undefined : schemes[0].whyNot(problem),
    solve: (problem, resolution, run) =>
      schemeFor(solver, problem, resolution.tolerance).solve(problem, resolution, run),
  };
  return solver;
}
