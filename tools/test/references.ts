import { loadBenchmark, trueError } from '@thermolag/benchmarks';
import { solve } from '@thermolag/core';
import { expect } from 'vitest';

/** Solves a benchmark, and holds the result against its reference. */
export async function expectReference(name, method, tolerance) {
  const { problem, reference } = await loadBenchmark(name);
  const solution = await solve(problem, { method, tolerance });
  expect(solution.converged).toBe(true);
  expect(trueError(reference, solution)).toBeLessThan(tolerance);
  return solution;
}
