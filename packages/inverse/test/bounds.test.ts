import { createState } from '@thermolag/core/toolkit';
import { defineProblem, SolveError, type Problem, type Solver } from '@thermolag/core';
import { findBounds, solveIntervals, type BoundsSettings } from '@thermolag/inverse';
import { describe, expect, test } from 'vitest';

/** A bar whose faces are held at 0 and at a formula of the parameters. */
function bar(formula: string, ranges: Record<string, [number, number]>, conductivity = '1'): Problem {
  const declared = Object.entries(ranges).map(([name, range]) => [name, { value: (range[0] + range[1]) / 2, range }]);
  return defineProblem({
    dimensionless: true,
    parameters: Object.fromEntries(declared),
    materials: { bar: { conductivity: `= ${conductivity}` } },
    geometry: { shape: 'slab', layers: [{ material: 'bar', thickness: 1 }] },
    boundaries: { 'x-min': { temperature: 0 }, 'x-max': { temperature: `= ${formula}` } },
    output: { probes: { end: [1], start: [0] } },
  });
}

const held = (problem: Problem) => problem.boundaries['x-max'].temperature!.at(createState());
const linear = (T: number, errorEstimate = 0) => ({
  at: ([x]: readonly number[]) => ({ T: T * x }),
  errorEstimate,
  stats: { unknowns: 1, steps: 0 },
});
const exact: Solver = {
  id: 'exact',
  interfaceVersion: 1,
  whyNot: () => undefined,
  solve: (problem) => linear(held(problem)),
};
const boundsOf = (problem: Problem, settings: Partial<BoundsSettings> = {}) =>
  findBounds(problem, { method: exact, ...settings });

describe('the envelope', () => {
  test('has its top inside the ranges and its bottom at a corner, and names both', async () => {
    const bounds = await boundsOf(bar('b * a * exp(1 - a)', { a: [0.2, 3], b: [1, 2] }));
    expect(bounds.converged).toBe(true);
    expect(Math.abs(bounds.upper.end.T[0] - 2)).toBeLessThan(2e-3);
    expect(bounds.lower.end.T[0]).toBeCloseTo(3 * Math.exp(-2), 12);
    const { points, lower, upper } = bounds.extremes;
    expect(points[lower.probes.end.T[0]]).toEqual({ a: 3, b: 1 });
    expect(points[upper.probes.end.T[0]].a).toBeCloseTo(1, 1);
  });

  test('holds a peak in the first decade of a wide range', async () => {
    const { upper } = await boundsOf(bar('1 + exp(-4 * log(a / 3)^2)', { a: [1, 1e5] }));
    expect(Math.abs(upper.end.T[0] - 2)).toBeLessThan(2e-3);
  });

  test('follows `vary` and `ranges`, and a range of no width', async () => {
    const problem = bar('a + b', { a: [0, 2], b: [10, 30] });
    const ends = async (settings: Partial<BoundsSettings>) => {
      const { lower, upper } = await boundsOf(problem, settings);
      return [lower.end.T[0], upper.end.T[0]];
    };
    expect(await ends({ vary: ['a'] })).toEqual([20, 22]);
    expect(await ends({ ranges: { a: [5, 6], b: 0.25 } })).toEqual([20, 31]);
    expect(await ends({ ranges: { a: [3, 3], b: 0 } })).toEqual([23, 23]);
  });

  test('spends no solves on a parameter that nothing reads, and says so', async () => {
    const [alone, beside] = await Promise.all([
      boundsOf(bar('a', { a: [1, 2] })),
      boundsOf(bar('a', { a: [1, 2], b: [0, 1] })),
    ]);
    expect(beside.stats.solves).toBe(alone.stats.solves);
    expect(beside.warnings).toEqual([expect.stringMatching(/^parameters.b: No formula uses/)]);
  });

  test('comes from finer solves than the search needs', async () => {
    const rough: Solver = { ...exact, solve: (problem, { tolerance }) => linear(held(problem) + tolerance, tolerance) };
    const { upper } = await boundsOf(bar('a', { a: [0.5, 1] }), { method: rough });
    expect(upper.end.T[0] - 1).toBeLessThan(2e-4);
  });

  test('is not converged where one solve is not, or the budget ends', async () => {
    const poor: Solver = { ...exact, solve: (problem) => linear(held(problem), held(problem) === 2 ? 0.1 : 0) };
    const problem = bar('a', { a: [1, 2] });
    expect(await boundsOf(problem, { method: poor })).toMatchObject({ converged: false, errorEstimate: 0.1 });
    const cut = await boundsOf(problem, { budget: 1e-9 });
    expect(cut).toMatchObject({ converged: false, errorEstimate: null, upper: { end: { T: [1.5] } } });
    expect(cut.warnings.join()).toMatch(/may be wider/);
  });

  test('takes the first method that covers each point', async () => {
    const shy: Solver = {
      ...exact,
      id: 'shy',
      whyNot: (problem) => (held(problem) > 1.9 ? 'it is too hot' : undefined),
    };
    const problem = bar('a', { a: [1, 2] });
    await expect(boundsOf(problem, { method: shy })).rejects.toThrow(/with a = 2 \(SI\), it is too hot/);
    expect(await boundsOf(problem, { method: [shy, exact] })).toMatchObject({
      method: 'shy',
      upper: { end: { T: [2] } },
    });
  });

  test('is refused, with the values, where the problem is invalid or the solve fails', async () => {
    await expect(boundsOf(bar('a', { a: [-1, 3] }, 'a'))).rejects.toThrow(/conductivity.*with a = -1 \(SI\)/);
    const failing: Solver = {
      ...exact,
      solve(problem) {
        if (held(problem) > 1.9) throw new SolveError('diverged', 'It runs away.');
        return linear(held(problem));
      },
    };
    await expect(boundsOf(bar('a', { a: [1, 2] }), { method: failing })).rejects.toThrow(/a = 2.*runs away/);
  });
});

describe('sampling', () => {
  test('gives the quantiles of a sum of two uniform parameters', async () => {
    const { quantiles } = await boundsOf(bar('a + b', { a: [0, 1], b: [0, 1] }), {
      quantiles: [0.5, 0.08],
      samples: 500,
    });
    // Up to 1, P(a + b < s) = s² / 2.
    expect(quantiles!.map(({ probability }) => probability)).toEqual([0.08, 0.5]);
    for (const { probability, probes, standardError } of quantiles!) {
      const error = Math.abs(probes.end.T[0] - Math.sqrt(2 * probability));
      expect(error).toBeLessThan(Math.min(0.01, 3 * standardError.probes.end.T[0]));
    }
  });

  test('is uniform also over a range that is searched by its logarithm', async () => {
    const { quantiles } = await boundsOf(bar('a', { a: [1, 1001] }), { quantiles: [0.25] });
    expect(Math.abs(quantiles![0].probes.end.T[0] - 251)).toBeLessThan(4);
  });

  test('gives the Sobol indices of a product, and none of a constant', async () => {
    const { sobol } = await boundsOf(bar('a * b', { a: [-1, 1], b: [0, 1] }), { sobol: true, samples: 128 });
    const indices = Object.values(sobol!).flatMap(({ first, total }) => [first.probes, total.probes]);
    [3 / 4, 1, 0, 1 / 4].forEach((share, i) => {
      expect(indices[i].end.T[0]).toBeCloseTo(share, 1);
      expect(indices[i].start.T).toEqual([null]);
    });
  });
});

test.each([
  [[1, 2], true, 0],
  [[2.5, 0.5], true, 1],
  [[1, 1.75], false, 0],
])('the interval %j encloses [1, 2]: %s', async ([first, second], encloses, reversed) => {
  const problem = bar('a', { a: [1, 2] });
  const bounds = await boundsOf(problem);
  const method: Solver = { ...exact, enclose: () => [linear(first), linear(second)] };
  const intervals = await solveIntervals(problem, bounds, { method });
  expect(intervals).toMatchObject({
    encloses,
    counts: { all: 2, reversed },
    lower: { end: { T: [Math.min(first, second)] } },
  });
  expect(intervals.worst).toEqual(encloses ? undefined : { probe: 'end', field: 'T', index: 0, by: 0.25 });
  await expect(solveIntervals(problem, bounds, { method: exact })).rejects.toThrow(/no interval arithmetic/);
});
