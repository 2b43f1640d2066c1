import { parseProblem, solve, type Problem, type Solver } from '@thermolag/core';
import { withParameters } from '@thermolag/core/internal';
import { pointset } from '@thermolag/meshless-mfs-bpm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { kaucher } from '../src/intervals/arithmetic.js';

function endsOf(problem: Problem, tolerance = 1e-4) {
  const ranges = Object.fromEntries(Object.entries(problem.parameters).map(([name, { range }]) => [name, range!]));
  const end = (which: number): Solver => ({
    ...pointset,
    solve: async (_, resolution, run) => (await pointset.enclose!(problem, ranges, resolution, run))[which],
  });
  return Promise.all([0, 1].map((which) => solve(problem, { method: end(which), tolerance })));
}

const SLAB = 'geometry: { shape: slab, layers: [{ material: m, thickness: 1 }] }';
const problemOf = (text: string) => parseProblem(`format: 1\ndimensionless: true\n${text}`);

describe("Kaucher's product", () => {
  const interval = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 }));
  const plain = (ends: readonly number[]) => ends.map((end) => end + 0);

  test('is the classical one on proper intervals, and reverses with both factors', () =>
    fc.assert(
      fc.property(interval, interval, (a, b) => {
        const products = a.flatMap((x) => b.map((y) => x * y));
        if (a[0] <= a[1] && b[0] <= b[1])
          expect(plain(kaucher(a, b))).toEqual(plain([Math.min(...products), Math.max(...products)]));
        expect(plain(kaucher([a[1], a[0]], [b[1], b[0]]))).toEqual(plain(kaucher(a, b)).reverse());
      }),
      { seed: 1980, numRuns: 400 },
    ));

  test('undoes itself with the reversed reciprocal, and is 0 for opposite intervals around 0', () => {
    expect(kaucher([2, 4], [1 / 2, 1 / 4])).toEqual([1, 1]);
    expect(kaucher([-1, 2], [3, -4])).toEqual([0, 0]);
  });
});

describe('the interval pointset method', () => {
  test.each([
    [SLAB, '[0]'],
    ['geometry: { shape: rectangle, width: 1, layers: [{ material: m, thickness: 1 }] }', '[0, 0.3]'],
  ])('pairs the weakest source with the strongest cooling in %s', async (geometry, probe) => {
    const [low, high] = await endsOf(
      problemOf(`
parameters: { Q: { value: 2, range: [1, 3] }, h: { value: 2, range: [0.5, 5] } }
materials: { m: { conductivity: 1 } }
${geometry}
sources: [{ type: volume, power: = Q }]
boundaries: { x-max: { convection: { coefficient: = h, ambient: 0 } } }
output: { probes: { inner: ${probe} } }`),
    );
    // T = Q (1/2 + 1/h) at the insulated face.
    expect(low.probes.inner.T[0]).toBeCloseTo(1 * (0.5 + 1 / 5), 4);
    expect(high.probes.inner.T[0]).toBeCloseTo(3 * (0.5 + 1 / 0.5), 4);
  });

  test.each([
    ['perfusion', ', perfusion: { rate: = w, bloodHeatCapacity: 1, arterialTemperature: 0 }', ''],
    ['a formula', '', 'sources: [{ type: volume, power: = w * (0 - T) }]'],
  ])('gives the exact range of a decay by %s, from a rate of 0', async (_, perfusion, sources) => {
    const [low, high] = await endsOf(
      problemOf(`
parameters: { w: { value: 1, range: [0, 2] }, T0: { value: 1, range: [1, 3] } }
materials: { m: { conductivity: 1, heatCapacity: 1${perfusion} } }
${SLAB}
${sources}
initial: { temperature: = T0 }
time: { end: 1 }
output: { times: [1], probes: { middle: [0.5] } }`),
      1e-3,
    );
    expect(low.probes.middle.T[0]).toBeCloseTo(Math.exp(-2), 3);
    expect(high.probes.middle.T[0]).toBeCloseTo(3, 3);
  });

  test('gives the solutions at the two ends where no factor is negative, in layers with lags and pulses', async () => {
    const problem = problemOf(`
parameters: { k: { value: 1, spread: 30% }, F: { value: 1, spread: 10% }, d: { value: 0.2, spread: 50% } }
materials:
  m: { conductivity: = k, heatCapacity: 1, lag: { flux: 0.05, gradient: 0.1 } }
  n: { conductivity: 2, heatCapacity: 3 }
geometry: { shape: slab, layers: [{ material: m, thickness: 0.5 }, { material: n, thickness: 0.5, contactResistance: 0.1 }] }
initial: { temperature: 0 }
sources: [{ type: laser, irradiance: = F, pulse: { shape: square, duration: = d }, absorption: { model: beer-lambert, depth: 0.3 } }]
time: { end: 0.5 }
output: { times: [0.2, 0.5], probes: { front: [0], rear: [1] } }`);
    const corners = [
      { k: 0.7, F: 0.9, d: 0.1 },
      { k: 1.3, F: 1.1, d: 0.3 },
    ];
    for (const [i, end] of (await endsOf(problem, 1e-3)).entries()) {
      const { probes, scales } = await solve(withParameters(problem, corners[i]), { method: pointset });
      for (const name in probes)
        probes[name].T.forEach((T, time) =>
          expect(Math.abs(end.probes[name].T[time] - T)).toBeLessThan(2e-3 * scales.T),
        );
    }
  });

  test('refuses a shape or a probe that is an interval', async () => {
    const bar = (thickness: string, probe: string) =>
      problemOf(`
parameters: { L: { value: 0.8, spread: 5% } }
materials: { m: { conductivity: 1 } }
${SLAB.replace('thickness: 1', `thickness: ${thickness}`)}
boundaries: { x-min: { temperature: 1 } }
output: { probes: { p: [${probe}] } }`);
    await expect(endsOf(bar('= L', '0'))).rejects.toThrow(/shape of the body cannot be an interval/);
    await expect(endsOf(bar('1', '= L'))).rejects.toThrow(/real probes/);
  });
});
