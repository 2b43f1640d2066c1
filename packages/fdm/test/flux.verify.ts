import { checkConformance, loadBenchmark, trueError } from '@thermolag/benchmarks';
import { solve } from '@thermolag/core';
import { flux } from '@thermolag/fdm';
import { expect, test } from 'vitest';

test.each(['tissue-surface-heating', 'tissue-body-heating'])('it solves %s to 2e-2', async (name) => {
  const { problem, reference } = await loadBenchmark(name);
  const solution = await solve(problem, { method: flux, tolerance: 2e-2 });
  expect(solution.converged).toBe(true);
  expect(trueError(reference, solution)).toBeLessThan(2e-2);
});

test('it fails no check of conformance', async () => {
  const results = await checkConformance(flux);
  expect(results.filter(({ status }) => status === 'failed')).toEqual([]);
});
