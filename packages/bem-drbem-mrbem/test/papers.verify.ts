import { dual, laplace, multiple } from '@thermolag/bem-drbem-mrbem';
import { loadBenchmark, trueError } from '@thermolag/benchmarks';
import { solve } from '@thermolag/core';
import { expect, test } from 'vitest';
import { expectReference } from '../../../tools/test/references.js';

async function solveOnce(name, method, options) {
  const { problem, reference } = await loadBenchmark(name);
  const solution = await solve(problem, { method, resolution: { level: 0, tolerance: 1e-3, options } });
  return { solution, error: trueError(reference, solution) };
}

test("Stehfest's formula gives Table 1 of Ang (2002), with its error at late times", async () => {
  const printed = [0.7752, 0.7133, 0.6573, 0.6066, 0.5607, 0.5191, 0.4815, 0.4475, 0.4167, 0.3889];
  const options = { elements: 'constant', boundaryElements: 120, points: 80, inversion: 'stehfest' };
  const { T } = (await solveOnce('quarter-disc', laplace, options)).solution.probes.table;
  T.forEach((value, i) => expect(Math.abs(value - printed[i])).toBeLessThan(3e-4));
  expect(T[9]).toBeLessThan(0.3893 - 3e-4);
});

test("the error of Stehfest's formula is in the estimate", async () => {
  const { problem, reference } = await loadBenchmark('quarter-disc');
  const solution = await solve(problem, { method: laplace, tolerance: 1e-3, options: { terms: 4 } });
  expect(solution.converged).toBe(false);
  expect(solution.warnings.join()).toMatch(/Stehfest/);
  expect(solution.errorEstimate / trueError(reference, solution)).toBeCloseTo(1, 1);
});

test('the default inversion meets the tolerance', () => expectReference('quarter-disc', laplace, 1e-4));

test('interior points matter far more to a cubic source than to a uniform one', async () => {
  const errorOf = async (name, points) =>
    (await solveOnce(name, dual, { elements: 'quadratic', boundaryElements: 20, radial: 'linear', points })).error;
  const errors = [];
  for (const points of [1, 9, 225]) errors.push(await errorOf('poisson-square-cubic', points));
  expect(errors[1]).toBeLessThan(errors[0] / 5);
  expect(errors[2]).toBeLessThan(errors[1] / 20);
  expect(await errorOf('poisson-square-uniform', 1)).toBeLessThan(errors[0] / 10);
});

test.each(['linear', 'cubic', 'thin-plate', 'quintic'])(
  'the radial function %s meets the tolerance',
  async (radial) => {
    const { problem, reference } = await loadBenchmark('poisson-square-cubic');
    const solution = await solve(problem, { method: dual, tolerance: 1e-2, options: { radial } });
    expect(solution.converged).toBe(true);
    expect(trueError(reference, solution)).toBeLessThan(1e-2);
  },
);

test('multiple reciprocity finds the artery and the vein in counterflow', () =>
  expectReference('countercurrent-vessels', multiple, 1e-5));
