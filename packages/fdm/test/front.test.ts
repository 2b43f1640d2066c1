import { solve } from '@thermolag/core';
import { fdm, front } from '@thermolag/fdm';
import { erf, erfc } from '@thermolag/linalg';
import { describe, expect, test } from 'vitest';
import { distanceBetween, LIQUID, meltingSlab } from './front-support.js';
import { expectExact, root, unitSlab } from './support.js';

const largestError = (values, times, exact) => Math.max(...values.map((value, i) => Math.abs(value - exact(times[i]))));

describe('a front that travels at a constant superheating', () => {
  // Ti = 1.5 and hm / (Rg Tm) = 1 / (2 x 0.25). The latent heat at Ti is 1 + (2 - 1)(Ti - 1).
  const speed = 1.6 * (1 - Math.exp((-2 * 0.5) / 1.5));
  const exact = (x, t) => {
    const ahead = x - speed * t;
    return ahead > 0 ? 1.5 * Math.exp(-speed * ahead) : 1.5 + ((1.5 + 1.5) / 2) * Math.expm1(-4 * speed * ahead);
  };
  const problem = meltingSlab(
    { kinetics: { maxSpeed: 1.6, gasConstant: 0.25, singleFront: true } },
    {
      sources: [{ type: 'volume', energy: ({ x }) => exact(x, 0), pulse: { shape: 'impulse' } }],
      boundaries: {
        'x-min': { temperature: ({ t }) => exact(0, t) },
        'x-max': { temperature: ({ t }) => exact(1, t) },
      },
      output: { times: [0.1, 0.4, 1], probes: { near: [0.2], far: [0.9] } },
    },
    { density: 2 },
  );

  test('keeps the promise', async () => {
    const { series, times, probes, method } = await expectExact(problem, exact, { tolerance: 1e-6 });
    expect(method).toBe('fdm/front');
    expect(largestError(series.meltDepth, times, (t) => speed * t) / speed).toBeLessThan(1e-6);
    expect(probes.near.liquidFraction).toEqual([0, 1, 1]);
    expect(probes.far.liquidFraction).toEqual([0, 0, 0]);
  });

  test('converges at second order', async () => {
    const errors = [];
    for (const level of [1, 2, 3]) {
      const resolution = { level, tolerance: 1e-6, options: {} };
      const { series, probes, times } = await solve(problem, { method: front, resolution });
      errors.push([
        largestError(series.meltDepth, times, (t) => speed * t),
        largestError(probes.near.T, times, (t) => exact(0.2, t)),
      ]);
    }
    for (const level of [1, 2])
      for (const i of [0, 1])
        expect(Math.abs(Math.log2(errors[level - 1][i] / errors[level][i]) - 2)).toBeLessThan(0.1);
  });
});

describe("Neumann's solution", () => {
  /** A half-space at `far` from the melting temperature, whose face is held at `wall` from it. */
  function neumann(grown, shrunk, wall, far) {
    const [a, b] = [grown, shrunk].map(({ conductivity, heatCapacity }) => Math.sqrt(conductivity / heatCapacity));
    const flux = (k, spread, s, share) => (k * Math.exp(-((s / spread) ** 2))) / (share * spread * Math.sqrt(Math.PI));
    const s = root(
      (s) =>
        s -
        Math.abs(wall) * flux(grown.conductivity, a, s, erf(s / a)) +
        Math.abs(far) * flux(shrunk.conductivity, b, s, erfc(s / b)),
      1e-6,
      2,
    );
    const rise = (u) => (u < s ? wall * (1 - erf(u / a) / erf(s / a)) : far * (1 - erfc(u / b) / erfc(s / b)));
    return { position: (t) => 2 * s * Math.sqrt(t), T: (x, t) => 1 + rise(x / (2 * Math.sqrt(t))) };
  }
  const SOLID = { conductivity: 1, heatCapacity: 1 };
  const halfSpace = (coefficient, wall, far) =>
    meltingSlab(
      { kinetics: { coefficient } },
      {
        geometry: { shape: 'slab', layers: [{ material: 'solid', thickness: 12 }] },
        initial: { temperature: 1 + far },
        boundaries: { 'x-min': { temperature: 1 + wall } },
      },
    );

  test.each([
    ['melting', LIQUID, SOLID, 2, -1],
    ['melting of a solid at its melting temperature', LIQUID, SOLID, 2, 0],
    ['freezing', SOLID, LIQUID, -2, 0.5],
  ])('is that of fast kinetics in %s', async (_, grown, shrunk, wall, far) => {
    const { position, T } = neumann(grown, shrunk, wall, far);
    const { series, times } = await expectExact(halfSpace(1e9, wall, far), T, { tolerance: 1e-5 });
    const positions = series.meltDepth.map((depth) => (wall > 0 ? depth : 12 - depth));
    expect(largestError(positions, times, position) / position(1)).toBeLessThan(1e-5);
  });

  test('is approached as the kinetics get faster', async () => {
    const { position } = neumann(LIQUID, SOLID, 2, -1);
    const lags = [];
    for (const coefficient of [10, 100, 1000]) {
      const { series } = await solve(halfSpace(coefficient, 2, -1), { method: fdm, tolerance: 1e-5 });
      lags.push(position(1) - series.meltDepth[2]);
    }
    expect(lags[2]).toBeGreaterThan(0);
    for (const i of [1, 2]) expect(lags[i - 1] / lags[i]).toBeGreaterThan(8);
  });
});

test.each([
  ['slab', 1, (melted) => melted],
  ['cylinder', 2, (melted) => 1 - Math.sqrt(1 - melted)],
  ['sphere', 3, (melted) => 1 - Math.cbrt(1 - melted)],
])('an insulated %s comes to rest with the melt that its heat pays for', async (shape, dimensions, depthOf) => {
  const pulse = { shape: 'square', duration: 0.1 };
  const problem = meltingSlab(
    {},
    {
      geometry: { shape, layers: [{ material: 'solid', thickness: 1 }] },
      sources: [{ type: 'laser', fluence: 1.6 / dimensions, pulse, absorption: { model: 'surface' } }],
      time: { end: 30 },
      output: { times: [0.1, 30] },
    },
  );
  const { series, energy, converged } = await solve(problem, { method: fdm, tolerance: 1e-4 });
  expect(converged).toBe(true);
  expect(Math.abs(series.meltDepth[1] / depthOf(0.6) - 1)).toBeLessThan(1e-5);
  expect(energy.imbalance).toBeLessThan(1e-7);
});

test('two pulses melt and freeze twice, as in the enthalpy model of a narrow band', async () => {
  const pulse = { shape: 'square', duration: 0.06, period: 0.5, count: 2 };
  const rest = {
    sources: [{ type: 'laser', irradiance: 8, pulse, absorption: { model: 'surface' } }],
    boundaries: { 'x-max': { temperature: 0 } },
    output: { times: [0.05, 0.1, 0.4, 0.55, 0.6, 1], probes: { face: [0], inside: [0.3] } },
  };
  const sharp = await solve(meltingSlab({ kinetics: { coefficient: 1e6 } }, rest), { method: fdm });
  const band = await solve(meltingSlab({ kinetics: undefined, halfWidth: 0.002 }, rest), {
    method: fdm,
    tolerance: 3e-3,
  });
  expect(sharp.converged).toBe(true);
  expect(sharp.probes.face.liquidFraction).toEqual([1, 1, 0, 1, 1, 0]);
  expect(sharp.series.meltDepth.map(Math.sign)).toEqual([1, 1, 0, 1, 1, 0]);
  expect(distanceBetween(sharp, band)).toBeLessThan(5e-3);
});

test('a film melts right through, and freezes again from its substrate with undercooling', async () => {
  const melting = { temperature: 1, latentHeat: 1, liquid: LIQUID, kinetics: { coefficient: 5 } };
  const problem = unitSlab(
    {},
    {
      materials: { film: { conductivity: 1, heatCapacity: 1, melting }, base: { conductivity: 0.3, heatCapacity: 2 } },
      geometry: {
        shape: 'slab',
        layers: [
          { material: 'film', thickness: 0.1 },
          { material: 'base', thickness: 0.9 },
        ],
      },
      sources: [
        { type: 'laser', irradiance: 10, pulse: { shape: 'square', duration: 0.1 }, absorption: { model: 'surface' } },
      ],
      output: { times: [0.3, 0.7, 1], probes: { top: [0], bottom: [0.099] } },
    },
  );
  const solution = await solve(problem, { method: fdm });
  const { probes, series } = solution;
  expect(solution.warnings).toEqual([]);
  expect([probes.top.liquidFraction, probes.bottom.liquidFraction]).toEqual([
    [1, 1, 0],
    [1, 0, 0],
  ]);
  expect([series.meltDepth[0], series.meltDepth[2]]).toEqual([0.1, 0]);
  expect(solution.at([series.meltDepth[1]], 0.7).T).toBeLessThan(0.99);
  expect(solution.energy.imbalance).toBeLessThan(1e-5);
});

test('a front starts where the initial temperature jumps past the melting temperature', async () => {
  const rest = { initial: { temperature: '= x < 0.3 ? 2 : 0.5' }, time: { end: 30 }, output: { times: [0, 30] } };
  const { series } = await solve(meltingSlab({}, rest), { method: fdm, tolerance: 1e-4 });
  expect(series.meltDepth[0]).toBeCloseTo(0.3, 12);
  expect(series.meltDepth[1]).toBeCloseTo(0.3 * (1 + 2) - 0.7 * 0.5, 6);
});

test.each([0, 1, 2])('a body at %d that nothing heats stays there', async (temperature) => {
  const { series, probes, converged } = await solve(meltingSlab({}, { initial: { temperature } }), { method: fdm });
  expect(converged).toBe(true);
  expect(probes.inside.T).toEqual(Array(3).fill(temperature));
  expect(series.meltDepth).toEqual(Array(3).fill(temperature > 1 ? 1 : 0));
});
