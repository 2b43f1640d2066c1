import { parseProblem, solve, type Solver } from '@thermolag/core';
import { adaptive, fdm } from '@thermolag/fdm';
import { identifyByGradient, meltingThreshold, plan, type Plan } from '@thermolag/inverse';
import { describe, expect, test } from 'vitest';
import { LUMP, lumpDamage, lumpTemperature } from './plan-support.js';

const method = fdm;
const lump = (set = {}) => parseProblem(LUMP, { set });
const at = (field: string, level: number, probe = 'middle') => [{ probe, field, level }];

function expectValue(found: Pick<Plan, 'value' | 'converged'>, exact: number, tolerance = 1e-3) {
  expect(found.converged).toBe(true);
  expect(Math.abs(found.value / exact - 1)).toBeLessThan(tolerance);
}

describe('plan', () => {
  const damage = lumpDamage(2e6, 50);

  test.each([2e5, 2e7])('finds the power for a damage from %d W/m^3', async (Q) => {
    const found = await plan(lump({ Q }), { method, vary: 'Q', reach: at('damage', damage) });
    expectValue(found, 2e6);
    expect(found).toMatchObject({ bound: 'least', derivatives: ['equations'] });
    expect(found.conditions[0].achieved).toBeGreaterThanOrEqual(damage);
  });

  test('finds an exposure, from a start beyond the end of time, where it has no effect', async () => {
    const settings = { method, vary: 'exposure', reach: at('damage', damage), tolerance: 1e-4 };
    expectValue(await plan(lump({ Q: 2e6, exposure: 900 }), settings), 50, 1e-4);
  });

  test('gives the window between a dose and a peak that no output time shows', async () => {
    const spare = at('T', lumpTemperature(2.2e6, 50, 50));
    const found = await plan(lump(), {
      method: { ...adaptive, sensitivity: undefined },
      vary: 'Q',
      reach: at('damage', damage),
      spare,
    });
    expectValue(found, 2e6);
    expect(found.derivatives).toEqual(['differences']);
    expect(Math.abs(found.window[1]! / 2.2e6 - 1)).toBeLessThan(1e-3);
    expect(found.conditions[1].time).toBe(50);
  });

  test('follows a peak that moves with the exposure', async () => {
    const found = await plan(lump(), { method, vary: 'exposure', spare: at('T', lumpTemperature(1e6, 123, 123)) });
    expectValue(found, 123);
    expect(found.bound).toBe('greatest');
  });

  test('gives the greatest value of a parameter that cools, in a range through zero', async () => {
    const reach = at('T', lumpTemperature(1.5e6, 50, 50));
    const found = await plan(lump(), { method, vary: 'loss', reach, range: [-1, 1] });
    expectValue(found, -0.3);
    expect(found.bound).toBe('greatest');
  });

  test.each([
    [{ vary: 'q', reach: at('T', 320) }, '--vary: There is no parameter "q". Did you mean "Q"?'],
    [{ vary: 'Q', spare: at('T', 320, 'midle') }, '--spare: There is no probe "midle".'],
    [{ vary: 'Q', reach: at('Te', 320) }, '--reach: There is no field at "middle" named "Te".'],
    [{ vary: 'Q', reach: at('damage', 0) }, '--reach: damage cannot have the level 0.'],
    [{ vary: 'idle', reach: at('T', 330) }, 'It does not depend on idle.'],
    [
      { vary: 'exposure', reach: at('T', 340) },
      /--reach: The target cannot be reached: .* stays below 340 K .* 334\.5 K/,
    ],
    [{ vary: 'Q', reach: at('T', 300) }, '--reach: The condition sets no limit'],
    [
      { vary: 'Q', reach: at('damage', 1), spare: at('T', 320) },
      /--spare: The target cannot be reached: .* or more, .* or less/,
    ],
  ])('refuses %j', async (settings, message) => {
    await expect(plan(lump(), { method, ...settings })).rejects.toThrow(message);
  });

  test('does not claim a tolerance that the solves miss', async () => {
    const vague: Solver = {
      ...adaptive,
      solve: async (...given) => ({ ...(await adaptive.solve(...given)), errorEstimate: 0.1 }),
    };
    const found = await plan(lump(), { method: vague, vary: 'Q', reach: at('damage', damage) });
    expect(found.converged).toBe(false);
    expect(Math.abs(found.value / 2e6 - 1)).toBeLessThan(found.errorEstimate!);
  });
});

describe('meltingThreshold', () => {
  const film = (layers: string, source: string, times: string) =>
    parseProblem(`
format: 1
parameters: { F: 100 }
materials:
  cover: { conductivity: 1, heatCapacity: 1 }
  film: { conductivity: 1, heatCapacity: 1, melting: { temperature: 410 K, halfWidth: 10 K, latentHeat: 500 } }
geometry: { shape: slab, layers: [${layers}] }
initial: { temperature: 300 K }
sources: [{ type: laser, fluence: = F, pulse: ${source}, absorption: { model: surface } }]
time: { end: 2 }
output: { times: [${times}], probes: { rear: [10] } }`);

  test('a half-space starts to melt at the end of a pulse, far from the outputs', async () => {
    const problem = film('{ material: film, thickness: 10 }', '{ shape: square, start: 0.3, duration: 0.01 }', '2');
    // The face rises by 2 F / sqrt(pi k C duration).
    expectValue(await meltingThreshold(problem, { method, vary: 'F' }), 50 * Math.sqrt(Math.PI * 0.01));
  });

  test('a buried layer starts to melt at its top, long after the pulse', async () => {
    const problem = film(
      '{ material: cover, thickness: 1 }, { material: film, thickness: 9 }',
      '{ shape: impulse }',
      '0.1, 2',
    );
    const found = await meltingThreshold(problem, { method, vary: 'F' });
    // At the depth x the rise peaks at t = x² / 2, with F sqrt(2 / (pi e)) / x.
    expectValue(found, 100 * Math.sqrt((Math.PI * Math.E) / 2));
    expect(found.conditions[0].point[0]).toBeCloseTo(1, 6);
    expect(found.conditions[0].time).toBeCloseTo(0.5, 1);
  });

  test('a face that takes an impulse has no threshold', async () => {
    const problem = film('{ material: film, thickness: 10 }', '{ shape: impulse }', '2');
    await expect(meltingThreshold(problem, { method, vary: 'F' })).rejects.toThrow('grows without bound');
  });

  test('a steady bar starts to melt where it is hottest, between the nodes', async () => {
    const problem = parseProblem(`
format: 1
parameters: { Q: 1 }
materials: { bar: { conductivity: 1, melting: { temperature: 311 K, halfWidth: 1 K, latentHeat: 5 } } }
geometry: { shape: slab, layers: [{ material: bar, thickness: 1 }] }
sources: [{ type: volume, power: = Q * x }]
boundaries: { x-min: { temperature: 300 K }, x-max: { temperature: 300 K } }
output: { probes: { end: [0] } }`);
    // The rise is Q x (1 - x²) / 6.
    expectValue(await meltingThreshold(problem, { method, vary: 'Q' }), 90 * Math.sqrt(3));
  });

  test('asks for a material that melts', async () => {
    await expect(meltingThreshold(lump(), { method, vary: 'Q' })).rejects.toThrow('--melt: No material');
  });
});

describe('identifyByGradient', () => {
  const damage = { field: 'damage', times: [400], probes: { middle: [lumpDamage(2e6, 50)] } };

  test.each([2e5, 2e7])('recovers the power from %d W/m^3', async (Q) => {
    const found = await identifyByGradient(lump({ Q }), damage, { method, vary: 'Q' });
    expectValue(found, 2e6);
    expect(found.iterates.length).toBeLessThan(10);
  });

  test('finds the least squares of values that no power gives', async () => {
    const [times, rises] = [
      [20, 90, 200],
      [5, 4, 3],
    ];
    const unit = times.map((t) => lumpTemperature(1, 50, t) - 310);
    const best = unit.reduce((sum, u, i) => sum + u * rises[i], 0) / unit.reduce((sum, u) => sum + u * u, 0);
    const values = { field: 'T', times, probes: { middle: rises.map((rise) => 310 + rise) } };
    const found = await identifyByGradient(lump(), values, { method, vary: 'Q' });
    expectValue(found, best);
    expect(found.warnings.join()).toContain('The best match is off');
  });

  test('with doses that no power gives, minimises the squares of the doses themselves', async () => {
    const [times, wanted] = [
      [200, 400],
      [1, 3],
    ];
    const found = await identifyByGradient(
      lump(),
      { field: 'damage', times, probes: { middle: wanted } },
      { method, vary: 'Q' },
    );
    // Next to nothing accrues after 200 s, so the best is the mean.
    const { probes } = await solve(lump({ Q: found.value }), { method, tolerance: 1e-5 });
    expect(probes.middle.damage[1]).toBeCloseTo(2, 2);
  });

  test('says when the best match lies outside the range', async () => {
    const search = identifyByGradient(lump(), damage, { method, vary: 'Q', range: [1e5, 1.5e6] });
    await expect(search).rejects.toThrow(
      '--match: The target cannot be reached: the match improves up to Q = 1.5 MW/m^3',
    );
  });
});
