import { defineProblem, solve } from '@thermolag/core';
import { fdm, implicit, threeLevel } from '@thermolag/fdm';
import { erf } from '@thermolag/linalg';
import { describe, expect, test } from 'vitest';
import { expectExact, integrate, root, STEADY, unitSlab } from './support.js';

const { cos, exp, log, PI, sqrt } = Math;
const heated = (power) => ({ sources: [{ type: 'volume', power }] });

describe('properties that follow the temperature', () => {
  test.each([fdm, implicit, threeLevel])(
    '$id: with k = C = 1 + T, the potential T + T²/2 obeys the linear equation',
    async (method) => {
      const initial = { temperature: '= sqrt(3 + 2 * cos(pi * x)) - 1' };
      const problem = unitSlab({ conductivity: '= 1 + T', heatCapacity: '= 1 + T' }, { initial });
      const solution = await expectExact(problem, (x, t) => sqrt(3 + 2 * cos(PI * x) * exp(-(PI ** 2) * t)) - 1, {
        method,
        tolerance: 1e-4,
      });
      expect(solution.energy.imbalance).toBeLessThan(1e-6);
    },
  );

  test('a steady state with a conductivity that grows 3000-fold', async () => {
    const boundaries = { 'x-min': { temperature: 0 }, 'x-max': { temperature: 8 } };
    const output = { probes: { near: [0.1], inside: [0.37] } };
    await expectExact(
      unitSlab({ conductivity: '= exp(T)' }, { ...STEADY, boundaries, output }),
      (x) => log(1 + x * (exp(8) - 1)),
      { tolerance: 1e-3 },
    );
  });

  test('an impulse is stored as enthalpy, however far it heats', async () => {
    const sources = [{ type: 'volume', energy: 5000, pulse: { shape: 'impulse', start: 0.2 } }];
    await expectExact(unitSlab({ heatCapacity: '= T' }, { initial: { temperature: 1 }, sources }), (_x, t) =>
      t > 0.2 ? sqrt(10001) : 1,
    );
  });

  test('a narrow peak in the heat capacity is not leapt over', async () => {
    const problem = unitSlab({ heatCapacity: '= 1 + 1000 * exp(-((T - 1) / 0.001)^2) / sqrt(pi)' }, heated(4));
    await expectExact(problem, (_x, t) => root((T) => T + (1 + erf((T - 1) / 0.001)) / 2 - 4 * t, 0, 5), {
      tolerance: 1e-5,
    });
  });

  test('a table of the heat capacity', async () => {
    const problem = unitSlab(
      {
        heatCapacity: {
          table: [
            [-1, 1],
            [0.5, 1],
            [3, 6],
          ],
          of: 'T',
        },
      },
      heated(3),
    );
    await expectExact(problem, (_x, t) => root((T) => T + Math.max(0, T - 0.5) ** 2 - 3 * t, 0, 3), {
      tolerance: 1e-5,
    });
  });

  test('a window in a source is not leapt over, although T is linear in time outside it', async () => {
    const problem = unitSlab(
      {},
      { ...heated('= abs(T - 0.3) < 0.005 ? 0.1 : 1'), output: { times: [1], probes: { front: [0] } } },
    );
    await expectExact(problem, () => 0.91, { tolerance: 1e-3 });
  });

  test('a peak in the conductivity does not fall between the nodes', async () => {
    const boundaries = { 'x-min': { temperature: 0 }, 'x-max': { temperature: 1 } };
    const problem = unitSlab(
      { conductivity: '= 1 + 100 * exp(-((T - 0.43) / 0.002)^2)' },
      { ...STEADY, boundaries, output: { probes: { near: [0.2] } } },
    );
    await expectExact(problem, (x) => x * (1 + 0.2 * sqrt(PI)), { tolerance: 1e-3 });
  });

  test('a steady state that cannot last is said to be unstable', async () => {
    const rest = { ...STEADY, ...heated('= 1 + 4 * T'), boundaries: { 'x-min': { temperature: 0 } } };
    expect((await solve(unitSlab({}, rest), { method: fdm })).warnings).toEqual([expect.stringMatching(/unstable/)]);
  });

  test('a source that grows with T', async () => {
    await expectExact(unitSlab({}, heated('= 1 + T^2')), (_x, t) => Math.tan(t));
  });

  test('a plate radiates to a cold sky what it receives', async () => {
    const problem = defineProblem({
      format: 1,
      materials: { plate: { conductivity: 2 } },
      geometry: { shape: 'slab', layers: [{ material: 'plate', thickness: 0.01 }] },
      boundaries: { 'x-min': { heatFlux: 5e4 }, 'x-max': { radiation: { emissivity: 0.8, ambient: '3 K' } } },
      output: { probes: { front: [0], rear: [0.01] } },
    });
    await expectExact(problem, (x) => (5e4 / (0.8 * 5.670374419e-8) + 81) ** 0.25 + 2.5e4 * (0.01 - x));
  });
});

describe('melting', () => {
  const melting = { temperature: 0, halfWidth: 1e-3, latentHeat: 2, liquid: { conductivity: 0.5, heatCapacity: 2 } };

  test('the front follows Stefan’s solution', async () => {
    const output = { times: [0.25, 1], probes: { liquid: [0.1] } };
    const rest = { initial: { temperature: -1e-3 }, boundaries: { 'x-min': { temperature: 1 } }, output };
    const lambda = root((l) => l * exp(l * l) * erf(l) - 1 / sqrt(PI), 0, 2);
    const solution = await expectExact(unitSlab({ melting }, rest), (x, t) => 1 - erf(x / sqrt(t)) / erf(lambda), {
      tolerance: 1e-2,
    });
    solution.times.forEach((t, i) =>
      expect(Math.abs(solution.series.meltDepth[i] / (lambda * sqrt(t)) - 1)).toBeLessThan(1e-2),
    );
  });

  test.each([undefined, { flux: 0.02, gradient: 0.1, order: 2 }])(
    'heat is conserved through melting and freezing, with the lag %o',
    async (lag) => {
      const sources = [
        { type: 'laser', fluence: 0.8, pulse: { shape: 'square', duration: 0.05 }, absorption: { model: 'surface' } },
      ];
      const rest = {
        initial: { temperature: -1 },
        sources,
        time: { end: 5 },
        output: { times: [0.05, 5], probes: { front: [0] } },
      };
      const solution = await solve(unitSlab({ melting: { ...melting, halfWidth: 0.05 }, lag }, rest), {
        method: fdm,
        tolerance: 1e-2,
      });
      expect(solution.probes.front.liquidFraction).toEqual([1, 0]);
      expect(solution.energy.stored[1]).toBeCloseTo(0.8, 9);
      // The stored heat is exact; how evenly it has spread is a matter of the tolerance.
      expect(solution.probes.front.T[1]).toBeCloseTo(-0.2, 4);
      expect(solution.energy.imbalance).toBeLessThan(1e-7);
    },
  );

  test.each([STEADY, { initial: { temperature: -1 }, time: { end: 1e3 }, output: { times: [1e3] } }])(
    'a front at rest between two nodes is placed by conduction',
    async (rest) => {
      const boundaries = { 'x-min': { temperature: 1.3 }, 'x-max': { temperature: -1 } };
      const solution = await solve(unitSlab({ melting }, { ...rest, boundaries }), { method: fdm });
      expect(solution.converged).toBe(true);
      expect(Math.abs(solution.series.meltDepth[0] / (0.65 / 1.65) - 1)).toBeLessThan(1e-3);
    },
  );

  test('a heat capacity that also varies with time', async () => {
    const material = { heatCapacity: '= 1 + t', melting: { temperature: 0.2, halfWidth: 0.1, latentHeat: 0.2 } };
    const slope = ([T], t) => [1 / (1 + t + (Math.abs(T - 0.2) < 0.1 ? 1 : 0))];
    await expectExact(unitSlab(material, heated(1)), (_x, t) => integrate(slope, [0], t, 20000)[0], {
      tolerance: 1e-3,
    });
  });
});

describe('a solution that breaks down', () => {
  test('names the property, the place and the time, and keeps the outputs before', async () => {
    const solution = await solve(unitSlab({ conductivity: '= 1 - 2 * T' }, heated(1)), { method: fdm });
    expect(solution.converged).toBe(false);
    expect(solution.times).toEqual([0.1, 0.4]);
    expect(solution.probes.front.T[1]).toBeCloseTo(0.4, 6);
    expect(solution.warnings[0]).toMatch(/t = 0\.5000 s.*materials\.solid\.conductivity.*x = /s);
  });

  test('thermal runaway ends with a reason, not with NaN', async () => {
    const solution = await solve(unitSlab({}, heated('= 2 * exp(T)')), { method: fdm });
    expect(solution.converged).toBe(false);
    expect(solution.probes.front.T[1]).toBeCloseTo(-log(1 - 0.8), 3);
    expect(solution.warnings[0]).toMatch(/past t = 0\.(5000|499)/);
  });

  test('throws where nothing can be kept', async () => {
    await expect(solve(unitSlab({ conductivity: '= 1 - 20 * T' }, heated(1)), { method: fdm })).rejects.toMatchObject({
      kind: 'diverged',
    });
  });
});

test('a read within round-off of a step does not spoil the next', async () => {
  const problem = unitSlab({}, { initial: { temperature: '= cos(pi * x)' } });
  const read = async (...times) => {
    const solution = await solve(problem, { method: threeLevel, options: { cells: 20, step: 0.01 } });
    return times.map((time) => solution.at([0], time).T).at(-1);
  };
  for (const early of [0.05 - 1e-17, 0.03 - 4e-18, 0.07 - 2e-17])
    expect(await read(early, 0.085)).toBeCloseTo(await read(0.085), 9);
});
