import type { Approximation, Problem, Resolution, RunContext } from '@thermolag/core';
import { Work } from '@thermolag/core/potential';

/** The error at which a level aims falls fourfold with each, and is the tolerance at level 1. */
export function workOf(problem: Problem, resolution: Resolution, run: RunContext): Work {
  return new Work(
    problem,
    resolution,
    run,
    Math.max(1e-12, Math.min(resolution.tolerance, 1e-2) * 4 ** (1 - resolution.level)),
  );
}

export function workOn(
  problem: Problem,
  resolution: Resolution,
  run: RunContext,
  solve: (work: Work) => Approximation,
): Approximation {
  const work = workOf(problem, resolution, run);
  const solved = solve(work);
  work.running = false;
  return solved;
}
