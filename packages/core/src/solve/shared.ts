import type { Problem } from '../problem/types.js';
import type { RunContext } from './solver.js';

/** `find(problem)`, computed once for all levels of a solve. The function itself is the key, so it must be a named one. */
export function oncePerSolve<Found>(find: (problem: Problem) => Found, problem: Problem, run?: RunContext): Found {
  const found = (run?.shared?.get(find) as Found | undefined) ?? find(problem);
  run?.shared?.set(find, found);
  return found;
}
