import { defineProblem, solve } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { adaptive, explicit } from '@thermolag/fdm';
import { describe, expect, test } from 'vitest';

const atLevel = (problem, level, options = {}) =>
  solve(problem, { method: explicit, resolution: { level, tolerance: 1e-3, options } });

describe('the gold film of Majchrzak and Mochnacki (2016)', () => {
  const [a, tauq, tauT, h] = [315 / 2.4897e6, 8.5e-12, 90e-12, 5e-9];
  const film = (end) =>
    defineProblem({
      materials: { gold: { conductivity: 315, heatCapacity: 2.4897e6, lag: { flux: tauq, gradient: tauT } } },
      geometry: { shape: 'slab', layers: [{ material: 'gold', thickness: 20 * h }] },
      initial: { temperature: '293 K' },
      boundaries: { 'x-min': { temperature: '323 K' }, 'x-max': { temperature: '293 K' } },
      time: { end },
      output: { times: [end], probes: { near: [2 * h] } },
    });
  const nodesOf = (solution) => Array.from({ length: 21 }, (_, i) => solution.at([i * h]).T);
  // The positive root of the paper's (18), h² (Δt + 2 τq) = 2 a Δt (Δt + 2 τT).
  const b = 4 * a * tauT - h * h;
  const limit = (4 * tauq * h * h) / (b + Math.sqrt(b * b + 16 * a * tauq * h * h));

  test.each([1, 2, 3, 240])('follows the printed recurrence (6) at every node after %d steps', async (steps) => {
    const dt = 5e-15;
    const denominator = h * h * (dt + tauq);
    const C1 = -(dt * h * h + 2 * tauq * h * h - 2 * a * dt * (dt + tauT)) / denominator;
    const C2 = (tauq * h * h - 2 * a * dt * tauT) / denominator;
    const C3 = (a * dt * (dt + tauT)) / denominator;
    const C4 = (-a * dt * tauT) / denominator;
    let older = Array.from({ length: 21 }, () => 0);
    let old = older.with(0, 30);
    for (let f = 0; f < steps; f++) {
      const interior = (i) =>
        C3 * (old[i + 1] + old[i - 1]) + C4 * (older[i + 1] + older[i - 1]) - C1 * old[i] - C2 * older[i];
      [older, old] = [old, old.map((T, i) => (i === 0 || i === 20 ? T : interior(i)))];
    }
    const solution = await atLevel(film(steps * dt), 0, { cells: 20, step: dt });
    expect(solution.stats.steps).toBe(steps);
    nodesOf(solution).forEach((T, i) => expect(T - 293).toBeCloseTo(old[i], 9));
  });

  test('refuses a step just over inequality (18), and states the limit', async () => {
    await expect(atLevel(film(2e-11), 0, { cells: 20, step: 1.00001 * limit })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining('the limit is 9.3355e-15 s'),
    });
  });

  test('stays bounded with a step just under it', async () => {
    const step = 0.99999 * limit;
    const solution = await atLevel(film(1e5 * step), 0, { cells: 20, step });
    expect(solution.stats.steps).toBe(1e5);
    nodesOf(solution).forEach((T, i) => expect(T).toBeCloseTo(323 - 1.5 * i, 2));
  });

  test('measures the error of a given step on finer levels that stay stable', async () => {
    const problem = film(1.2e-12);
    const given = await solve(problem, { method: explicit, options: { cells: 20, step: 0.999 * limit } });
    const exact = await solve(problem, { method: adaptive, tolerance: 1e-6 });
    const ratio = given.errorEstimate / relativeDifference(exact.probes, given.probes, given.scales);
    expect(ratio).toBeGreaterThan(0.99);
    expect(ratio).toBeLessThan(2);
  });

  test('refuses steps that cannot fit the budget, before taking any', async () => {
    await expect(solve(film(1), { method: explicit, options: { cells: 20 } })).rejects.toMatchObject({
      kind: 'out-of-budget',
      message: expect.stringMatching(/needs 1338\d{11} steps.*fdm\/adaptive/),
    });
  });
});

const plain = { conductivity: 1, heatCapacity: 1 };
const lagged = { ...plain, lag: { flux: 0.05, gradient: 0.1 } };
const other = { conductivity: 0.4, heatCapacity: 2, lag: { flux: 0.1, gradient: 0.03 } };
const one = [{ material: 'a', thickness: 1 }];
const two = [
  { material: 'a', thickness: 0.4 },
  { material: 'b', thickness: 0.6 },
];
const laser = {
  type: 'laser',
  fluence: 1,
  pulse: { shape: 'gaussian', fwhm: 0.05 },
  absorption: { model: 'beer-lambert', depth: 0.3 },
};
const beam = { ...laser, beam: { shape: 'gaussian', radius: 0.5 } };

function body({ a = lagged, b = other, geometry = {}, dimensions = 1, ...rest }) {
  const [near, far] = [0.2, 0.7].map((x) => Array.from({ length: dimensions }, () => x));
  return defineProblem({
    dimensionless: true,
    materials: { a, b },
    geometry: { shape: 'slab', layers: one, ...geometry },
    initial: { temperature: 1 },
    sources: [laser],
    time: { end: 0.3 },
    output: { times: [0.12, 0.3], probes: { near, far } },
    ...rest,
  });
}

test.each([
  ['slab', {}, 1],
  ['rectangle', { width: 1 }, 2],
  ['box', { width: 1, height: 1 }, 3],
])('the error of a lagged mode in a %s falls fourfold with each level', async (shape, sizes, dimensions) => {
  const temperature = `= ${['x', 'y', 'z']
    .slice(0, dimensions)
    .map((x) => `cos(pi * ${x})`)
    .join(' * ')}`;
  const problem = body({ geometry: { shape, ...sizes }, dimensions, initial: { temperature }, sources: [] });
  // τq A'' + (1 + τT λ) A' + λ A = 0, from rest: A(0) = 1 and A'(0) = -λ.
  const lambda = dimensions * Math.PI ** 2;
  const damping = 1 + 0.1 * lambda;
  const [slow, fast] = [1, -1].map((sign) => (sign * Math.sqrt(damping ** 2 - 0.2 * lambda) - damping) / 0.1);
  const exact = ((fast + lambda) * Math.exp(0.3 * slow) - (slow + lambda) * Math.exp(0.3 * fast)) / (fast - slow);
  const errors = [];
  for (const level of [1, 2]) {
    const solution = await atLevel(problem, level, { cells: 5 });
    errors.push(Math.abs(solution.at(Array.from({ length: dimensions }, () => 0)).T / exact - 1));
  }
  expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(2, 1);
  expect(errors[1]).toBeLessThan(0.01);
});

const damage = { frequencyFactor: 100, activationEnergy: 40 };
const perfusion = { rate: 2, bloodHeatCapacity: 1, arterialTemperature: 1.2 };
const blood = { porosity: 0.1, coupling: 3, heatCapacity: 1, conductivity: 1, metabolicHeat: 1 };
const held = { temperature: '= 1 + sin(9 * t)' };
const cooled = { heatFlux: 0.5, convection: { coefficient: 40, ambient: 0.8 } };

test.each(
  Object.entries({
    'layers with a contact': { geometry: { layers: [two[0], { ...two[1], contactResistance: 0.02 }] } },
    'a sphere': { geometry: { shape: 'sphere', layers: two }, boundaries: { 'r-max': cooled } },
    'a hollow cylinder': { geometry: { shape: 'cylinder', innerRadius: 0.1 }, boundaries: { 'r-min': held } },
    'second-order lags': { a: { ...plain, lag: { flux: 0.1, gradient: 0.15, order: 2 } } },
    'lags of second and first order': { a: { ...plain, lag: { flux: 0.1, gradient: 0.2, order: [2, 1] } } },
    'a flux lag alone': { a: { ...plain, lag: { flux: 0.1 } } },
    electrons: {
      a: { ...plain, electrons: { ...lagged, heatCapacity: 0.3, coupling: 20 } },
      geometry: { layers: two },
    },
    'perfusion and damage': { a: { ...lagged, perfusion, metabolicHeat: 1, damage } },
    'perfusion that damage stops': { a: { ...plain, damage, perfusion: { ...perfusion, rate: '= 9 * exp(-damage)' } } },
    blood: { a: { ...lagged, blood } },
    impulses: { sources: [{ ...laser, pulse: { shape: 'impulse', start: 0.02, period: 0.15, count: 2 } }] },
    'a pulse far shorter than a step': {
      sources: [{ ...laser, pulse: { shape: 'gaussian', fwhm: 1e-7, peak: 0.05 } }],
    },
    'properties of position': {
      a: { ...plain, conductivity: '= 1 + x', lag: { flux: '= 0.1 + x / 9', gradient: 0.1 } },
    },
    'a limit that falls with time': { a: { conductivity: '= 0.1 + 9 * t', heatCapacity: '= 1 - t' } },
    'properties of temperature': { a: { conductivity: '= T^2 / 4', heatCapacity: '= 0.5 + T / 2' } },
    'a source of temperature': { sources: [{ type: 'volume', power: '= 3 * x * T^2' }] },
    'an initial rate': { initial: { temperature: '= 1 + x^2', rate: '= 5 * x' }, geometry: { layers: two } },
    'a region in a rectangle': {
      geometry: { shape: 'rectangle', width: 1, regions: [{ x: [0.5, 1], y: [0.5, 1], material: 'b' }] },
      a: { ...lagged, conductivity: [1, 0.3] },
      boundaries: { 'y-max': cooled },
      sources: [beam],
      dimensions: 2,
    },
    'layers under a beam': {
      geometry: { shape: 'axisymmetric', radius: 1, layers: two },
      sources: [beam],
      dimensions: 2,
    },
  }),
)('agrees with the adaptive scheme, and keeps its account of the heat, for %s', async (_, definition) => {
  const problem = body(definition);
  const solution = await solve(problem, { method: explicit, tolerance: 2e-3 });
  const reference = await solve(problem, { method: adaptive, tolerance: 5e-4 });
  expect(solution.converged).toBe(true);
  expect(relativeDifference(reference.probes, solution.probes, reference.scales)).toBeLessThan(2e-3);
  // A step takes C at the old temperature, which misses the enthalpy by an error of the scheme's own order.
  expect(solution.energy.imbalance).toBeLessThan(`${definition.a?.heatCapacity}`.includes('T') ? 1e-5 : 1e-10);
});

test('reads any time again, in any order, without changing the outputs', async () => {
  const solution = await atLevel(body({ geometry: { layers: two } }), 1);
  const between = solution.at([0.2], 0.2).T;
  expect(solution.at([0.2], 0.12).T).toBe(solution.probes.near.T[0]);
  expect(solution.at([0.2], 0.3).T).toBe(solution.probes.near.T[1]);
  expect(solution.at([0.2], 0.2).T).toBe(between);
});

test('refuses a given step when the limit falls below it', async () => {
  const problem = body({ a: { ...plain, conductivity: '= 1 + 20 * t' } });
  await expect(atLevel(problem, 0, { cells: 10, step: 0.002 })).rejects.toThrow(/the limit at t = 0.0[78]/);
});

test('keeps the results from before a property leaves its range', async () => {
  const solution = await solve(body({ a: { ...plain, conductivity: '= 1 - 5 * t' } }), { method: explicit });
  expect(solution.times).toEqual([0.12]);
  expect(solution.warnings.join()).toMatch(/past t = 0\.[12].*conductivity/);
});

test.each([
  [{ ...plain, lag: { gradient: 0.1 } }, /no explicit step is stable .* higher degree/],
  [{ ...plain, discrepancy: 0.01 }, /no explicit step is stable with a discrepancy/],
  [{ ...plain, velocity: [1] }, /advection/],
])('says why it does not cover %j', (a, reason) => {
  expect(explicit.whyNot(body({ a }))).toMatch(reason);
});
