import { defineProblem, solve } from '@thermolag/core';
import { describe, expect, test } from 'vitest';

const problem = defineProblem({
  format: 1,
  dimensionless: true,
  materials: { solid: { conductivity: 1, heatCapacity: 1 } },
  geometry: { shape: 'slab', layers: [{ material: 'solid', thickness: 1 }] },
  initial: { temperature: 0 },
  sources: [{ type: 'volume', power: 1 }],
  time: { end: 1 },
  output: { times: [0.5, 1], probes: { front: [0] } },
});

/** A solver of T = t whose relative error is error(h), h = 2^-level. */
const erring = (error, extra = {}) => ({
  id: 'test/erring',
  interfaceVersion: 1,
  order: { space: 2, time: 2 },
  options: {
    cells: { type: 'count', description: '', fixesResolution: true },
    step: { type: { unit: 's' }, description: '' },
  },
  whyNot: () => undefined,
  solve(_, { level }, run) {
    run.progress(0);
    return {
      at: (_point, t) => ({ T: t * (1 + error(2 ** -level)) }),
      stats: { unknowns: 2 ** level, steps: 1 },
      ...extra,
    };
  },
});

const trueError = (solution) => Math.abs(solution.probes.front.T[1] - 1);

describe('the refinement loop', () => {
  test('does not accept a value that drifts ever faster while larger changes shrink', async () => {
    const [smooth, thin] = [(h) => 0.05 * h ** 2 + 0.1 * h ** 3, (h) => 5e-3 * Math.exp(-0.01 / h)];
    const method = {
      ...erring(smooth),
      solve: (_, { level }) => ({
        at: (_point, t) => ({ T: t + (t < 1 ? thin : smooth)(2 ** -level) }),
        stats: { unknowns: 2 ** level, steps: 1 },
      }),
    };
    const solution = await solve(problem, { method, tolerance: 8e-4 });
    expect(solution.converged).toBe(true);
    expect(Math.abs(solution.probes.front.T[0] - 0.5)).toBeLessThan(8e-4);
  });

  test('does not trust one steep fall of an error that is declared uneven', async () => {
    const error = (h) => 1e-2 * (h === 0.25 ? 0.5 ** 5 : h ** 4);
    const method = erring(error, { order: { space: 4, time: 4, uneven: true } });
    const solution = await solve(problem, { method, tolerance: 2e-4 });
    expect(solution.resolution.extrapolation).toBeUndefined();
    expect(trueError(solution)).toBeLessThanOrEqual(solution.errorEstimate);
  });

  test.each([
    ['of the declared order', (h) => 0.1 * h ** 2 + 0.3 * h ** 4],
    ['of a lower order than declared', (h) => 0.1 * h],
    ['of order one half', (h) => 0.01 * Math.sqrt(h)],
    ['that changes sign', (h) => 0.1 * h ** 2 * Math.cos(1 / h)],
    ['that two levels share by chance', (h) => 0.1 * Math.min(h, 0.5) ** 2],
  ])('keeps its promise with an error %s', async (_, error) => {
    for (const tolerance of [1e-2, 1e-3, 1e-4]) {
      const solution = await solve(problem, { method: erring(error), tolerance });
      expect(solution.converged).toBe(true);
      expect(trueError(solution)).toBeLessThanOrEqual(tolerance);
    }
  });

  test('extrapolates where the order is seen, and can repeat that', async () => {
    const method = erring((h) => 0.1 * h ** 2 + 0.01 * h ** 4);
    const solution = await solve(problem, { method, tolerance: 1e-6 });
    expect(solution.resolution).toMatchObject({ level: 5, extrapolation: 2 });
    expect(solution.at([0.3], 0.25).T).toBeCloseTo(0.25, 6);
    expect((await solve(problem, { method, resolution: solution.resolution })).probes).toEqual(solution.probes);
  });

  test('says so when refinement brings nothing', async () => {
    const solution = await solve(problem, { method: erring((h) => 0.05 * Math.sin(1 / h)) });
    expect(solution.converged).toBe(false);
    expect(solution.warnings[0]).toMatch(/not reached/);
  });

  test('does not trust levels that agree but have lost heat', async () => {
    const solution = await solve(problem, {
      method: erring(() => -0.2, { energy: { stored: [0.4, 0.8], exchanged: [0, 0] } }),
    });
    expect(solution.converged).toBe(false);
    expect(solution.energy).toMatchObject({ absorbed: [0.5, 1], imbalance: expect.closeTo(0.2, 12) });
  });

  test('returns its best when the budget is spent', async () => {
    const solution = await solve(problem, { method: erring((h) => 0.1 * h ** 2), budget: 1e-9 });
    expect(solution).toMatchObject({
      converged: false,
      errorEstimate: null,
      warnings: [expect.stringMatching(/budget/)],
    });
  });

  test('returns the fixed mesh’s result with its error', async () => {
    const solution = await solve(problem, { method: erring((h) => 0.1 * h ** 2), options: { cells: '4' } });
    expect(trueError(solution)).toBeCloseTo(0.1, 12);
    expect(solution.converged).toBe(false);
    expect(solution.errorEstimate).toBeCloseTo(0.1, 2);
  });

  test('never returns NaN', async () => {
    await expect(solve(problem, { method: erring(() => NaN) })).rejects.toMatchObject({
      name: 'SolveError',
      kind: 'diverged',
    });
  });

  test('can be aborted', async () => {
    await expect(solve(problem, { method: erring((h) => h), signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
  });
});

test.each([
  [{ tolerance: 0 }, /tolerance: 0 is not between/],
  [{ options: { cell: 4 } }, /option cell.*takes cells, step/],
  [{ options: { cells: 2.5 } }, /whole number/],
  [{ options: { step: '3 m' } }, /option step/],
])('the settings %o are refused', async (settings, message) => {
  await expect(solve(problem, { method: erring(() => 0), ...settings })).rejects.toThrow(message);
});

test('a solution refuses points and times that it does not hold', async () => {
  const solution = await solve(problem, { method: erring(() => 0) });
  expect(() => solution.at([1.1], 1)).toThrow(/not a point of the body/);
  expect(() => solution.at([1], 2)).toThrow(/from 0 to 1 s/);
});
