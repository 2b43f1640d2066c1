import { defineProblem, solve } from '@thermolag/core';
import { adaptive, fdm } from '@thermolag/fdm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceBetween } from './front-support.js';
import { unitSlab } from './support.js';

/** A layer that melts at 1, alone or between others, heated or chilled in one of several ways. */
function randomFront(seed) {
  const draws = fc.sample(fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })), { seed, numRuns: 100 });
  const random = () => draws.pop() / 2 ** 30;
  const between = (low, high) => low * (high / low) ** random();
  const oneOf = (...choices) => choices[Math.floor(random() * choices.length)];
  const conductor = () => ({ conductivity: between(0.1, 3), heatCapacity: oneOf(between(0.5, 2), '= 1 + 0.1 * T^2') });
  const electrons = { heatCapacity: '= 0.05 * (1 + Te^2)', conductivity: between(0.3, 3), coupling: between(10, 300) };
  const law = oneOf({ coefficient: between(0.3, 1e4) }, { maxSpeed: between(1, 1e3), gasConstant: between(0.3, 3) });
  const melting = { temperature: 1, latentHeat: between(0.1, 10), liquid: conductor() };
  const materials = {
    melt: {
      ...conductor(),
      density: 1,
      electrons: oneOf(undefined, undefined, electrons),
      melting: { ...melting, kinetics: { ...law, singleFront: true } },
    },
    other: conductor(),
  };
  const layers = oneOf(['melt'], ['melt', 'other'], ['other', 'melt', 'other']).map((material, i) => ({
    material,
    thickness: material === 'melt' ? between(0.1, 3) : between(0.03, 0.3),
    contactResistance: i > 0 ? oneOf(undefined, between(0.01, 0.3)) : undefined,
  }));
  const depth = layers.reduce((sum, { thickness }) => sum + thickness, 0);
  const shape = oneOf('slab', 'slab', 'cylinder', 'sphere');
  const face = shape === 'slab' ? oneOf('x-min', 'x-max') : 'r-max';
  const width = between(0.003, 0.1);
  const laser = {
    type: 'laser',
    fluence: between(0.3, 2),
    pulse: {
      ...oneOf({ shape: 'gaussian', fwhm: width }, { shape: 'square', duration: width }),
      period: 0.5,
      count: 2,
    },
    absorption: oneOf({ model: 'surface' }, { model: 'beer-lambert', depth: between(0.01, 0.3) }),
  };
  const drive = oneOf(
    { sources: [laser] },
    { sources: [laser], boundaries: { [face]: { convection: { coefficient: between(0.3, 10), ambient: 0.3 } } } },
    { boundaries: { [face]: { temperature: oneOf(between(1.2, 4), '= 1.4 + sin(9 * t)') } } },
    { initial: { temperature: between(1.01, 2) }, boundaries: { [face]: { temperature: between(0.2, 0.8) } } },
  );
  const times = oneOf([0.02, 0.05, 0.1, 0.2, 0.4, 0.55, 0.6, 0.8, 1], [between(0.05, 0.9), 1]);
  return defineProblem({
    format: 1,
    dimensionless: true,
    materials,
    geometry: { shape, layers },
    initial: { temperature: between(0.3, 0.95) },
    time: { end: 1 },
    output: { times, probes: { first: [0], inside: [random() * depth], last: [depth] } },
    ...drive,
  });
}

test.each(Array.from({ length: 60 }, (_, i) => i + 1))('the promise holds for the random front %d', async (seed) => {
  const problem = randomFront(seed);
  const reference = await solve(problem, { method: fdm, tolerance: 3e-6, budget: 30 });
  expect(reference.errorEstimate).toBeLessThan(2e-5);
  for (const tolerance of [1e-2, 1e-3, 1e-4]) {
    const solution = await solve(problem, { method: fdm, tolerance, budget: 30 });
    expect(solution.converged).toBe(true);
    expect(distanceBetween(solution, reference)).toBeLessThan(tolerance);
  }
});

test('a front without latent heat leaves every other term as it is without melting', async () => {
  const electrons = { heatCapacity: '= 0.1 * (1 + Te)', conductivity: '= (1 + Te) / (2 + T)', coupling: '= 20 + T' };
  const perfusion = { rate: 0.3, bloodHeatCapacity: 1, arterialTemperature: 0.2 };
  const conductivity = { table: [-9, 0.5, 99].map((T, i) => [T, 0.2 + 0.1 * i]), of: 'T' };
  const body = (melting) =>
    unitSlab(
      {},
      {
        materials: {
          core: { conductivity: '= r < 0.3 ? 1 : 2', heatCapacity: 1, perfusion, metabolicHeat: 0.5 },
          shell: { conductivity, heatCapacity: '= 1 + 0.2 * T + r', electrons, melting },
          coat: { conductivity: 0.3, heatCapacity: 1, electrons },
        },
        geometry: {
          shape: 'sphere',
          innerRadius: 0.1,
          layers: [
            { material: 'core', thickness: 0.4 },
            { material: 'shell', thickness: 0.4, contactResistance: '= 0.2 + 0.1 * T' },
            { material: 'coat', thickness: 0.1, contactResistance: 0.05 },
          ],
        },
        sources: [
          {
            type: 'laser',
            irradiance: 2,
            reflectivity: '= 0.05 * T',
            absorption: { model: 'beer-lambert', depth: 0.2 },
          },
          { type: 'laser', irradiance: 1, pulse: { shape: 'gaussian', fwhm: 0.2 }, absorption: { model: 'surface' } },
          { type: 'volume', power: '= r * t', in: 'shell' },
        ],
        boundaries: { 'r-min': { temperature: '= -t' }, 'r-max': { convection: { coefficient: 0.2, ambient: 0 } } },
        output: { times: [0.4, 1], probes: { core: [0.2], shell: [0.7], coat: [1] } },
      },
    );
  const kinetics = { coefficient: 1, singleFront: true };
  const tracked = await solve(body({ temperature: 0.4, latentHeat: 0, kinetics }), { method: fdm, tolerance: 1e-4 });
  const plain = await solve(body(), { method: adaptive, tolerance: 1e-6 });
  expect(tracked.converged).toBe(true);
  expect(tracked.series.meltDepth[1]).toBeGreaterThan(0.2);
  expect(distanceBetween(tracked, plain, [])).toBeLessThan(1e-4);
});
