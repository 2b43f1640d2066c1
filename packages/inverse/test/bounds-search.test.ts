import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Landscape, Run } from '../src/bounds/landscape.js';
import { searchInterior, visitCorners } from '../src/bounds/search.js';
import { MOST_AXES, sobolSequence } from '../src/bounds/sequence.js';
import { sobolIndicesOf } from '../src/bounds/statistics.js';

const TOLERANCE = 1e-3;

async function extremesOf(dimension: number, f: (point: readonly number[]) => number) {
  const known = new Map<string, Run>();
  const all: Run[] = [];
  const landscape: Landscape = {
    dimension,
    all,
    scaleOf: () => 1,
    async at(point) {
      const key = point.join();
      if (!known.has(key)) known.set(key, (all[all.length] = { point, values: [f(point)] }));
      return known.get(key)!;
    },
  };
  await visitCorners(landscape);
  const left = await searchInterior(landscape, TOLERANCE);
  expect(left).toBeLessThanOrEqual(TOLERANCE);
  expect(all.flatMap(({ point }) => point).filter((u) => !(u >= 0 && u <= 1))).toEqual([]);
  const values = all.map((run) => run.values[0]);
  return { least: Math.min(...values), greatest: Math.max(...values), solves: all.length };
}

const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);
const pointIn = (dimension: number, margin = 0) =>
  fc.array(between(margin, 1 - margin), { minLength: dimension, maxLength: dimension });
const SEEDED = { seed: 2024, numRuns: 40 };

describe('the search', () => {
  test.each([1, 2, 4])('finds a smooth or a kinked top anywhere in %i dimensions', (dimension) =>
    fc.assert(
      fc.asyncProperty(pointIn(dimension), fc.constantFrom(1, 2), async (top, power) => {
        const f = (point: readonly number[]) => -point.reduce((sum, u, i) => sum + Math.abs(u - top[i]) ** power, 0);
        const { least, greatest } = await extremesOf(dimension, f);
        expect(greatest).toBeGreaterThan(-TOLERANCE);
        expect(least).toBeCloseTo(f(top.map((u) => Number(u < 0.5))), 12);
      }),
      SEEDED,
    ),
  );

  test('follows a narrow ridge across the axes', () =>
    fc.assert(
      fc.asyncProperty(pointIn(3, 0.05), between(0, Math.PI), async ([a, b, c], angle) => {
        const { greatest } = await extremesOf(3, ([x, y, z]) => {
          const across = Math.cos(angle) * (x - a) + Math.sin(angle) * (y - b);
          return -20 * across ** 2 - 0.1 * ((x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2);
        });
        expect(greatest).toBeGreaterThan(-TOLERANCE);
      }),
      SEEDED,
    ));

  test('finds a hill inside that is higher than the best corner', () =>
    fc.assert(
      fc.asyncProperty(pointIn(2, 0.15), async ([a, b]) => {
        const hill = (x: number, y: number) => 1.02 * Math.exp(-((x - a) ** 2 + (y - b) ** 2) / 0.04);
        const { greatest } = await extremesOf(2, ([x, y]) => Math.max(hill(x, y), (x * y) ** 4));
        expect(greatest).toBeGreaterThan(1.02 - TOLERANCE);
      }),
      SEEDED,
    ));

  test('takes the highest of many waves, and both sides of a jump', async () => {
    const waves = await extremesOf(1, ([x]) => Math.sin(40 * x) * Math.exp(-((x - (8.5 * Math.PI) / 40) ** 2)));
    expect(waves.greatest).toBeGreaterThan(1 - TOLERANCE);
    const jump = await extremesOf(1, ([x]) => (x < 0.37 ? x : x - 1));
    expect(jump.greatest).toBeGreaterThan(0.37 - TOLERANCE);
    expect(jump.least).toBeLessThan(-0.63 + TOLERANCE);
  });

  test('needs only a few of the corners of a large cube', async () => {
    const slope = (point: readonly number[]) => point.reduce((sum, u, i) => sum + (i % 3 ? u : -u), 0);
    const { least, greatest, solves } = await extremesOf(15, slope);
    expect([least, greatest]).toEqual([-5, 10]);
    expect(solves).toBeLessThan(500);
  });
});

describe('the Sobol sequence', () => {
  const points = Array.from({ length: 256 }, (_, i) => i).map(sobolSequence(MOST_AXES, 7));

  test('has one point in each stratum of every axis, and in each square of the first two', () => {
    for (let axis = 0; axis < MOST_AXES; axis++)
      expect(new Set(points.map((point) => Math.floor(256 * point[axis]))).size).toBe(256);
    expect(new Set(points.map(([x, y]) => [Math.floor(16 * x), Math.floor(16 * y)].join())).size).toBe(256);
  });

  test('follows its seed', () => {
    expect(sobolSequence(3, 7)(5)).toEqual(points[5].slice(0, 3));
    expect(sobolSequence(3, 8)(5)).not.toEqual(points[5].slice(0, 3));
  });
});

describe('the function of Ishigami and Homma', () => {
  const f = (point: readonly number[]) => {
    const [a, b, c] = point.map((u) => Math.PI * (2 * u - 1));
    return Math.sin(a) + 7 * Math.sin(b) ** 2 + 0.1 * c ** 4 * Math.sin(a);
  };

  test('has its known extremes', async () => {
    const { least, greatest } = await extremesOf(3, f);
    const amplitude = 1 + 0.1 * Math.PI ** 4;
    expect(Math.abs(least + amplitude)).toBeLessThan(TOLERANCE);
    expect(Math.abs(greatest - amplitude - 7)).toBeLessThan(TOLERANCE);
  });

  test('has its known Sobol indices, within their standard errors', () => {
    const points = Array.from({ length: 1024 }, (_, i) => i).map(sobolSequence(6, 0));
    const [Va, Vb, Vac] = [(1 + Math.PI ** 4 / 50) ** 2 / 2, 49 / 8, (0.08 * Math.PI ** 8) / 225];
    [
      [Va, Va + Vac],
      [Vb, Vb],
      [0, Vac],
    ].forEach((parts, axis) => {
      const { first, total } = sobolIndicesOf(points.map((u) => [f(u), f(u.slice(3)), f(u.with(axis, u[3 + axis]))]));
      [first, total].forEach(({ value, standardError }, i) =>
        expect(Math.abs(value - parts[i] / (Va + Vb + Vac))).toBeLessThan(Math.min(0.03, 4 * standardError)),
      );
    });
  });
});
