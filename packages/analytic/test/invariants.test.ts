import { analytic } from '@thermolag/analytic';
import { solve } from '@thermolag/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectSame, integrate, laser, problemOf, solved, UNIT } from './support.js';

const SHAPES = ['slab', 'cylinder', 'sphere'];
const times = [0.08, 0.15, 0.5, 3];
const light = laser({ model: 'beer-lambert', depth: 0.1 });
const electrons = { conductivity: 3, heatCapacity: 0.1, coupling: 5, lag: { flux: 0.01, gradient: 0.002 } };
const metal = { ...UNIT, electrons };
const layersOf = (...thicknesses) => thicknesses.map((thickness) => ({ material: 'a', thickness }));

describe.each(SHAPES)('a %s', (shape) => {
  test('is unchanged by splitting a layer, however unevenly', () => {
    const size = fc.integer({ min: -20, max: 10 }).map((power) => 10 ** (power / 10));
    const sliver = fc.integer({ min: 1, max: 8 }).map((power) => 0.3 * 10 ** -power);
    const property = fc.asyncProperty(size, size, sliver, fc.boolean(), (conductivity, depth, thin, isMetal) => {
      const a = { ...(isMetal ? metal : { ...UNIT, lag: { flux: 0.1, gradient: 0.4, order: 2 } }), conductivity };
      const spec = {
        shape,
        materials: { a },
        sources: [laser({ model: 'beer-lambert', depth })],
        times,
        probes: [0, 0.6, 1],
      };
      return expectSame(spec, { ...spec, layers: layersOf(0.4, thin, 0.6 - thin) });
    });
    return fc.assert(property, { seed: 2, numRuns: 8 });
  });

  test('follows Fourier with equal lags', () => {
    const spec = { shape, sources: [light], times, probes: [0, 1] };
    return expectSame(spec, {
      ...spec,
      materials: { a: { ...UNIT, lag: { flux: [0.3, 0.1], gradient: [0.3, 0.1] } } },
    });
  });

  test('stores the light that it confines, in its fields and in its balance', async () => {
    const materials = {
      a: { ...metal, optics: { absorption: 4 } },
      b: { conductivity: 0.2, heatCapacity: 2, optics: { absorption: 0 } },
      c: { ...metal, conductivity: 0, optics: { absorption: 7 } },
    };
    const layers = ['a', 'b', 'a', 'c'].map((material, i) => ({
      material,
      thickness: 0.25,
      ...(i === 1 && { contactResistance: 0.3 }),
    }));
    const sources = [laser({ model: 'beer-lambert', confine: true }, { shape: 'parabolic', duration: 0.1 })];
    const solution = await solved({ shape, materials, layers, sources, times, probes: [0, 1] });
    const area = (r) => [1, 2 * Math.PI * r, 4 * Math.PI * r * r][SHAPES.indexOf(shape)];
    const heat = layers.map(({ material }, i) => {
      const density = (r) => {
        const { T, Te = 0 } = solution.at([r], 0.5);
        return area(r) * (materials[material].heatCapacity * T + electrons.heatCapacity * Te);
      };
      return integrate(density, i / 4, (i + 1) / 4, 1);
    });
    expect(heat.reduce((a, b) => a + b) / area(1)).toBeCloseTo(1, 8);
    expect(solution.energy.stored[2] / area(1)).toBeCloseTo(1, 8);
  });

  test('balances what it exchanges through faces, blood and metabolism', async () => {
    const a = { ...UNIT, metabolicHeat: 2, perfusion: { rate: 3, bloodHeatCapacity: 1, arterialTemperature: -1 } };
    const [lit, dark] = shape === 'slab' ? ['x-min', 'x-max'] : ['r-max', 'r-min'];
    const boundaries = { [dark]: { temperature: 1 }, [lit]: { convection: { coefficient: 2, ambient: 3 } } };
    const spec = {
      shape,
      materials: { a },
      boundaries,
      sources: [laser({ model: 'surface' }), light],
      times,
      probes: [0.7],
    };
    const { energy } = await solved({ ...spec, innerRadius: shape === 'slab' ? undefined : 0.5 });
    expect(energy.imbalance).toBeLessThan(1e-8);
  });
});

test.each(['cylinder', 'sphere'])('a thin shell of a huge %s is a slab', (shape) => {
  const spec = { materials: { a: metal }, sources: [light], times };
  return expectSame(
    { ...spec, probes: [0, 0.25, 1] },
    { ...spec, shape, innerRadius: 2 ** 24, probes: [1, 0.75, 0].map((x) => 2 ** 24 + x) },
    2e-7,
  );
});

test('electrons that are hardly coupled heat up as a body of their own', async () => {
  const spec = { sources: [laser({ model: 'surface' })], times, probes: [0, 1] };
  const alone = await solved(spec);
  const weak = await solved({ ...spec, materials: { a: { ...UNIT, electrons: { ...UNIT, coupling: 1e-12 } } } }, 1e-8);
  alone.probes.p0.T.forEach((T, i) => expect(weak.probes.p0.Te[i]).toBeCloseTo(T, 7));
});

test('the last of three hundred pulses adds what a single one would', async () => {
  const pulse = { shape: 'square', duration: 1e-3, period: 0.01 };
  const run = (count, time) =>
    solved({ sources: [laser({ model: 'surface' }, { ...pulse, count })], times: [time], probes: [0] });
  const [all, fewer, single] = [await run(300, 2.995), await run(299, 2.995), await run(1, 0.005)];
  expect(Math.abs(all.probes.p0.T[0] - fewer.probes.p0.T[0] - single.probes.p0.T[0])).toBeLessThan(2e-9 * all.scales.T);
});

test('a short pulse acts the same when it comes late', () => {
  const from = (start) => ({
    sources: [laser({ model: 'surface' }, { shape: 'square', start, duration: 2 ** -20 })],
    probes: [0],
  });
  const ages = [2 ** -21, 2 ** -18, 1];
  return expectSame({ ...from(0), times: ages }, { ...from(1024), times: ages.map((age) => 1024 + age) });
});

test('a body at rest stays at rest', async () => {
  const { probes } = await solved({
    initial: { temperature: 300 },
    boundaries: { 'x-min': { temperature: 300 } },
    times,
    probes: [0.5],
  });
  expect(probes.p0.T).toEqual(times.map(() => 300));
});

test('a probe on a wave front is reported as not converged', async () => {
  const spec = { materials: { a: { ...UNIT, lag: { flux: 1 } } }, boundaries: { 'x-min': { temperature: 1 } } };
  const solution = await solve(problemOf({ ...spec, times: [0.5, 0.8], probes: [0.5] }), { method: analytic });
  expect(solution.converged).toBe(false);
  expect(solution.errorEstimate * solution.scales.T).toBeGreaterThan(solution.probes.p0.T[0]);
});

test('it refuses, with the reason, what it does not model', () => {
  const whyNot = (spec) => analytic.whyNot(problemOf({ times, probes: [0], ...spec }));
  expect(whyNot({ materials: { a: { ...UNIT, conductivity: '= 1 + T' } } })).toMatch(/depend on temperature/);
  expect(whyNot({ sources: [{ type: 'volume', power: '= x' }] })).toMatch(/vary with position/);
});
