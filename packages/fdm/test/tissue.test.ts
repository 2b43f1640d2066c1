import { solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { describe, expect, test } from 'vitest';
import { expectExact, integrate, STEADY, unitSlab } from './support.js';

const { exp, expm1, sqrt } = Math;

describe('the generalized lag model', () => {
  test('a uniform body follows the equations of Majchrzak et al. (2018)', async () => {
    const [porosity, Cb, G, tauq] = [0.3, 2, 5, 0.2];
    const blood = { porosity, coupling: G, heatCapacity: Cb, conductivity: 3, metabolicHeat: 4 };
    const problem = unitSlab(
      { lag: { flux: tauq, gradient: 0.1 }, metabolicHeat: 1, blood },
      { sources: [{ type: 'volume', power: '= 1 + t' }] },
    );
    const C = porosity * Cb + (1 - porosity);
    const S = (t) => porosity * 4 + (1 - porosity) + 1 + t;
    const slope = ([T, rate, Tb], t) => [
      rate,
      ((G * (Tb - T) + S(t) + (tauq * C) / (1 - porosity)) / C - rate) / tauq,
      (G * (T - Tb)) / (porosity * Cb),
    ];
    const exact = (t) => integrate(slope, [0, S(0) / (1 - porosity), 0], t);
    const solution = await expectExact(problem, (_x, t) => exact(t)[0]);
    expect(solution.probes.inside.Tb[2]).toBeCloseTo(exact(1)[2], 5);
  });
});

describe('light', () => {
  const laser = (model) => ({ sources: [{ type: 'laser', irradiance: 1, absorption: { model } }] });
  // A poor conductor keeps the heat where the light leaves it: T = Q t.
  const insulator = (optics) => ({ conductivity: 1e-12, optics });
  const output = { times: [1], probes: { shallow: [0.1], inside: [0.37], deep: [0.8] } };

  test('collimated and diffuse light in a slab', async () => {
    const [mua, mus] = [1, 4];
    const [mut, D] = [mua + mus, 1 / (3 * (mua + mus))];
    const m = sqrt(mua / D);
    const P = mus / (mua - D * mut ** 2);
    // u = P exp(-mut x) + A exp(-m x) + B exp(-m (1 - x)), with D u' = u/2 at 0 and -D u' = u/2 at 1.
    const [near, far] = [0.5 + D * m, (0.5 - D * m) * exp(-m)];
    const [front, rear] = [-P * (0.5 + D * mut), -P * (0.5 - D * mut) * exp(-mut)];
    const [A, B] = [front * near - rear * far, rear * near - front * far].map(
      (value) => value / (near ** 2 - far ** 2),
    );
    const exact = (x) => mua * ((1 + P) * exp(-mut * x) + A * exp(-m * x) + B * exp(-m * (1 - x)));
    await expectExact(
      unitSlab(insulator({ absorption: mua, reducedScattering: mus }), { ...laser('diffusion'), output }),
      exact,
      { tolerance: 1e-5 },
    );
  });

  test('an absorption that varies with depth and time', async () => {
    const problem = unitSlab(insulator({ absorption: '= t < 0.5 ? 1 + 4 * x : 2' }), {
      ...laser('beer-lambert'),
      output,
    });
    await expectExact(problem, (x) => ((1 + 4 * x) * exp(-x - 2 * x * x) + 2 * exp(-2 * x)) / 2, { tolerance: 1e-5 });
  });

  test('an absorption that fades with the heat taken up', async () => {
    const problem = unitSlab({ conductivity: 1e7, optics: { absorption: '= 2 * exp(-T)' } }, laser('beer-lambert'));
    await expectExact(problem, (_x, t) => integrate(([T]) => [-expm1(-2 * exp(-T))], [0], t)[0], { tolerance: 1e-5 });
  });

  test('a reflectivity that follows the temperature of the lit face', async () => {
    const sources = [
      {
        type: 'laser',
        irradiance: 1,
        reflectivity: '= T / (1 + T)',
        absorption: { model: 'beer-lambert', depth: 0.5, confine: true },
      },
    ];
    await expectExact(unitSlab({ conductivity: 1e7 }, { sources }), (_x, t) => sqrt(1 + 2 * t) - 1, {
      tolerance: 1e-5,
    });
  });
});

describe('advection', () => {
  const boundaries = { 'x-min': { temperature: 0 }, 'x-max': { temperature: 1 } };

  test.each([5, -5, 1e4])('the steady layer at a Peclet number of %d', async (v) => {
    const output = { probes: { inside: [0.37], layer: [1 - 1 / Math.abs(v)] } };
    await expectExact(
      unitSlab({ velocity: [v] }, { ...STEADY, boundaries, output }),
      (x) => (exp(v * (x - 1)) - exp(-v)) / -expm1(-v),
      { tolerance: 1e-5 },
    );
  });

  test('no wiggles at a cell Peclet number of 1000', async () => {
    const probes = Object.fromEntries(Array.from({ length: 101 }, (_, i) => [`at${i}`, [i / 100]]));
    const rest = {
      boundaries: { 'x-min': { temperature: 1 }, 'x-max': { temperature: 0 } },
      output: { times: [0.4, 1], probes },
    };
    const solution = await solve(unitSlab({ conductivity: 5e-5, velocity: [1] }, rest), {
      method: fdm,
      options: { cells: 20 },
    });
    for (const time of [0, 1]) {
      const profile = Object.values(solution.probes).map(({ T }) => T[time]);
      profile.slice(1).forEach((T, i) => expect(T).toBeLessThanOrEqual(profile[i] + 1e-6));
      expect(profile.at(-1)).toBeGreaterThanOrEqual(0);
    }
  });

  test('a wave is carried along as it decays', async () => {
    const wave = '= exp(-0.1 * 9 * t) * sin(3 * (x - 2 * t))';
    const rest = {
      initial: { temperature: '= sin(3 * x)' },
      boundaries: { 'x-min': { temperature: wave }, 'x-max': { temperature: wave } },
    };
    await expectExact(
      unitSlab({ conductivity: 0.1, velocity: [2] }, rest),
      (x, t) => exp(-0.9 * t) * Math.sin(3 * (x - 2 * t)),
    );
  });
});
