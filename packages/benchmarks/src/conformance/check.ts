import { solve, type Problem, type Solution, type Solver } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';

/** The solver on trial, and what each of its solves is asked for. */
export interface Trial {
  readonly method: Solver;
  readonly tolerance: number;
  readonly budget: number;
  readonly onProgress?: () => void;
}

export interface Verdict {
  readonly status: 'passed' | 'failed' | 'skipped';
  /** What was measured, or why nothing was. */
  readonly detail: string;
}

export interface Check {
  readonly name: string;
  run(trial: Trial): Promise<Verdict>;
}

/** The solver gave no answer that it stands by, so there is nothing to judge. */
export class NotConverged extends Error {
  override readonly name = 'NotConverged';
}

export async function solveToTolerance(problem: Problem, trial: Trial): Promise<Solution> {
  const solution = await solve(problem, trial);
  if (solution.converged) return solution;
  throw new NotConverged(`it estimates its error at ${solution.errorEstimate?.toExponential(1) ?? 'an unknown size'}`);
}

export function atMost(what: string, measured: number, allowed: number): Verdict {
  return {
    status: measured <= allowed ? 'passed' : 'failed',
    detail: `${what} ${measured.toExponential(1)}, allowed ${allowed.toExponential(1)}`,
  };
}

/** Solves two problems that have the same exact answer. Each solution may be off by the tolerance. */
export async function agree(first: Problem, second: Problem, trial: Trial): Promise<Verdict> {
  const [a, b] = [await solveToTolerance(first, trial), await solveToTolerance(second, trial)];
  return atMost('difference', relativeDifference(a.probes, b.probes, a.scales), 2 * trial.tolerance);
}
