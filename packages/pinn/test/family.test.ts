// Small networks on small problems. tools/test/networks.verify.ts has the long trainings.
import { analytic } from '@thermolag/analytic';
import { loadBenchmark } from '@thermolag/benchmarks';
import { solve } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { fdm } from '@thermolag/fdm';
import { expect, test } from 'vitest';
import { body, circle, expectExact } from '../../../tools/test/bodies.js';
import { expectReference } from '../../../tools/test/references.js';
import { flux, pinn, plain } from '../src/index.js';
import { bar, slab } from './support.js';

const TOLERANCE = 2e-2;

async function expectAgreement(problem, reference, settings = {}) {
  const exact = await solve(problem, { method: reference, tolerance: 1e-4 });
  const solution = await solve(problem, { method: pinn, tolerance: TOLERANCE, ...settings });
  expect(solution.warnings).toEqual([]);
  expect(relativeDifference(exact.probes, solution.probes, exact.scales)).toBeLessThan(solution.errorEstimate);
  return solution;
}

test.each(['gold-two-temperature', 'quarter-disc', 'sphere-manufactured'])('%s meets its reference', async (name) => {
  const { losses } = await expectReference(name, pinn, 3e-2);
  expect(new Set(losses.map(({ training }) => training))).toEqual(new Set([1, 2]));
});

test('a steady ring, held outside and heated in its hole', () => {
  const ring = body(
    { outline: circle('rim', 1), holes: [circle('bore', 0.4)] },
    {
      boundaries: { rim: { temperature: 0 }, bore: { heatFlux: 2.5 } },
      probes: [
        [0.4, 0],
        [-0.5, 0.5],
      ],
    },
  );
  return expectExact(ring, (x, y) => -Math.log(Math.hypot(x, y)), TOLERANCE, pinn);
});

test('contact resistance, radiation, convection, flow and a conductivity that follows T', () => {
  const layers = [
    { material: 'solid', thickness: 0.6 },
    { material: 'solid', thickness: 0.4, contactResistance: '= 0.3 * T' },
  ];
  const cooled = { convection: { coefficient: 1, ambient: 1 }, radiation: { emissivity: 1, ambient: 50 } };
  const problem = bar(
    {
      geometry: { shape: 'slab', layers },
      boundaries: { 'x-min': { temperature: 1 }, 'x-max': cooled },
      output: { probes: { a: [0.5], b: [0.6], c: [1] } },
    },
    { conductivity: '= T', velocity: [0.5] },
  );
  return expectAgreement(problem, fdm);
});

test('an impulse after a while, and the heat that it leaves', async () => {
  const sources = [
    {
      type: 'laser',
      fluence: 1,
      pulse: { shape: 'impulse', start: 0.1 },
      absorption: { model: 'beer-lambert', depth: 0.5 },
    },
  ];
  const output = { times: [0.1, 0.3, 0.5], probes: { front: [0], rear: [1] } };
  const { energy, probes } = await expectAgreement(slab({ sources, boundaries: {}, output }), analytic, {
    tolerance: 5e-2,
  });
  expect(probes.front.T[0]).toBe(0);
  expect(energy.stored[2] / (1 - Math.exp(-2))).toBeCloseTo(1, 1);
});

test('given initial rates, with a second-order lag and a flux that is already there', () => {
  const initial = { temperature: '= x^2', rate: '= 1 - x', acceleration: 2 };
  return expectAgreement(
    slab(
      { initial, boundaries: { 'x-min': { heatFlux: '= 1 + t' } } },
      { lag: { flux: 0.2, gradient: 0.3, order: 2 } },
    ),
    fdm,
  );
});

test('the dose that accrues just after a pulse has ended', () => {
  const tissue = {
    conductivity: 0.5,
    heatCapacity: 4e6,
    perfusion: { rate: 0.01, bloodHeatCapacity: 4e6, arterialTemperature: '37 degC' },
    damage: { frequencyFactor: 3.1e98, activationEnergy: 6.28e5 },
  };
  const pulse = { shape: 'square', duration: 2 };
  const heating = {
    dimensionless: false,
    geometry: { shape: 'slab', layers: [{ material: 'solid', thickness: 0.005 }] },
    initial: { temperature: '37 degC' },
    boundaries: {},
    sources: [{ type: 'laser', irradiance: 3e4, pulse, absorption: { model: 'surface' } }],
    time: { end: 60 },
    output: { times: [2, 60], probes: { top: [0] } },
  };
  return expectAgreement(slab(heating, tissue), fdm);
});

test('a flow that traps heat at its inlet, and so magnifies every residual', () => {
  const boundaries = { 'x-min': { temperature: 0 }, 'x-max': { heatFlux: 1 } };
  return expectAgreement(bar({ sources: [], boundaries, output: { probes: { inlet: [1] } } }, { velocity: [-6] }), fdm);
});

test('a latent heat that no point meets is not passed over', async () => {
  const table = [
    [0, 1],
    [0.0999, 1],
    [0.1, 1000],
    [0.1001, 1],
    [1, 1],
  ];
  const { converged, warnings } = await solve(slab({}, { heatCapacity: { table, of: 'T' } }), {
    method: pinn,
    tolerance: 0.05,
    budget: 0.01,
  });
  expect(converged).toBe(false);
  expect(warnings.join()).toMatch(/too narrow/);
});

test("the paper's method, with second derivatives and initial values in the loss", () => {
  const problem = slab(
    {
      initial: { temperature: '= 1 + cos(pi * x)' },
      boundaries: {},
      time: { end: 0.1 },
      output: { times: [0.1], probes: { front: [0] } },
    },
    { conductivity: '= 1 + T / 10' },
  );
  return expectAgreement(problem, fdm, { method: plain, tolerance: 0.1, options: { width: 8, depth: 2, points: 100 } });
});

test('a body at rest stays so, with no training', async () => {
  const { converged, probes, stats } = await solve(slab({ initial: { temperature: 310.15 }, boundaries: {} }), {
    method: pinn,
  });
  expect({ converged, steps: stats.steps, T: probes.front.T }).toEqual({
    converged: true,
    steps: 0,
    T: [310.15, 310.15],
  });
});

test('a seed repeats a training exactly, and another does not', async () => {
  const train = (seed) => solve(bar(), { method: pinn, tolerance: TOLERANCE, options: { seed } });
  const [first, again, other] = [await train(7), await train(7), await train(8)];
  expect(again.save()).toBe(first.save());
  expect(again.losses).toEqual(first.losses);
  expect(other.probes).not.toEqual(first.probes);
});

test('at the end of its budget it returns its best, and it reports progress until then', async () => {
  const fractions = [];
  const problem = slab();
  const solution = await solve(problem, {
    method: pinn,
    tolerance: 1e-12,
    budget: 0.01,
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  const exact = await solve(problem, { method: analytic });
  expect(solution.converged).toBe(false);
  expect(solution.warnings.join()).toMatch(/tolerance was not reached/);
  expect(relativeDifference(exact.probes, solution.probes, exact.scales)).toBeLessThan(0.1);
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions.every((fraction) => fraction >= 0 && fraction <= 1)).toBe(true);
});

test('a property that the solution takes out of its range is named', async () => {
  const problem = bar({ parameters: { power: 8 } }, { conductivity: '= T < 0.5 ? 1 : -1' });
  await expect(solve(problem, { method: pinn, tolerance: TOLERANCE })).rejects.toThrow(
    /materials.solid.conductivity.*cannot be negative/,
  );
});

const laser = (changes) => ({
  sources: [{ type: 'laser', fluence: 1, absorption: { model: 'beer-lambert', depth: 0.1 }, ...changes }],
});

test.each([
  [
    slab(laser({ pulse: { shape: 'impulse' }, absorption: { model: 'surface' } })),
    /no impulse that is absorbed at the surface/,
  ],
  [slab(laser({ pulse: { shape: 'impulse' } }), { heatCapacity: '= 1 + T' }), /neither it nor the heat capacity/],
  [
    slab(laser({ pulse: { shape: 'square', duration: 0.1 }, reflectivity: '= 0.5 / (1 + T)' })),
    /light that depends on temperature/,
  ],
  [
    slab(laser({ pulse: { shape: 'square', duration: 1e-3, period: 4e-3, count: 100 } })),
    /windows in time, and the limit is 100/,
  ],
  [
    body({ outline: circle('rim', 1) }, { times: [1], probes: [[0, 0]], initial: { temperature: '= x > 0 ? 1 : 0' } }),
    /jumps or kinks/,
  ],
  [
    body(
      { outline: circle('rim', 1) },
      {
        probes: [[0.5, 0.5]],
        boundaries: { rim: { temperature: 0 } },
        sources: [{ type: 'volume', power: '= x^2 + y^2 < 1e-4 ? 1 : 0' }],
      },
    ),
    /could miss a patch/,
  ],
])('what it cannot represent is refused: %#', (problem, reason) => {
  expect(flux.whyNot(problem)).toMatch(reason);
});

test("lags are beyond the paper's method, and melting beyond both", async () => {
  expect(plain.whyNot((await loadBenchmark('gold-film')).problem)).toBe('it does not handle lags');
  expect(plain.whyNot(bar({}, { conductivity: '= T < 0.5 ? 1 : 4' }))).toMatch(/must not jump/);
  expect(pinn.whyNot((await loadBenchmark('stefan-melting')).problem)).toBe('it does not handle melting');
});

test.each([
  [{ width: 7 }, /option width: 7 is odd/],
  [{ width: 500 }, /Give at most 32/],
])('the options %o are refused', (options, message) =>
  expect(solve(bar(), { method: pinn, options })).rejects.toThrow(message),
);
