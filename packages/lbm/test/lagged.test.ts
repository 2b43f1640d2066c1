import { analytic } from '@thermolag/analytic';
import { defineProblem, solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { lagged, lbm } from '@thermolag/lbm';
import { describe, expect, test } from 'vitest';
import { expectReference } from '../../../tools/test/references.js';
import { atLevel, expectAgreement, slab } from './support.js';

const LAG = { flux: 0.05, gradient: 0.1 };
const PULSE = { shape: 'square', start: 0.02, duration: 0.05 };
const LASER = { type: 'laser', fluence: 1, pulse: PULSE, absorption: { model: 'beer-lambert', depth: 0.2 } };

test.each([
  ['gold-film', 1e-3],
  ['wavelet-bar', 1e-3],
  ['square-lagged', 1e-3],
  ['skin-perfusion-linear', 1e-3],
  ['cattaneo-front', 3e-2],
  ['tissue-pulses', 1e-2],
])('lbm solves %s', (name, tolerance) => expectReference(name, lbm, tolerance));

describe('Ho, Kuo and Jiaung (2003)', () => {
  const PLACES = Array.from({ length: 41 }, (_, i) => 0.1 + i / 100);

  /** T in the first layer at t = 0.7. Their lags are twice these. */
  async function profile(first, second) {
    const material = (gradient) => ({ conductivity: 0.5, heatCapacity: 1, lag: { flux: 0.5, gradient } });
    const problem = defineProblem({
      dimensionless: true,
      materials: { first: material(first), second: material(second) },
      geometry: { shape: 'slab', layers: ['first', 'second'].map((name) => ({ material: name, thickness: 0.5 })) },
      initial: { temperature: 0 },
      sources: [{ type: 'volume', energy: '= x < 0.05 ? 10 : 0', pulse: { shape: 'impulse' } }],
      time: { end: 0.7 },
      output: { times: [0.7], probes: Object.fromEntries(PLACES.map((x, i) => [`p${i}`, [x]])) },
    });
    return Object.values((await atLevel(problem, 4, {}, lagged)).probes).map(({ T }) => T[0]);
  }

  test.each([
    { first: 0.0005, second: 0.01, signs: [-1, 1], wave: 'negative and then positive' },
    { first: 0.005, second: 0.0005, signs: [1, -1], wave: 'positive and then negative' },
  ])('from a gradient lag of $first into $second, the reflected wave is $wave', async ({ first, second, signs }) => {
    const [layered, uniform] = [await profile(first, second), await profile(first, first)];
    const reflected = layered.map((T, i) => T - uniform[i]);
    const height = Math.max(...reflected.map(Math.abs));
    expect(height).toBeGreaterThan(0.01);
    // It runs toward x = 0, so its head comes first.
    const lobes = reflected.filter((T) => Math.abs(T) > 0.1 * height).map(Math.sign);
    expect(lobes.filter((sign, i) => sign !== lobes[i - 1]).slice(0, 2)).toEqual(signs);
  });
});

describe('against exact solutions', () => {
  test.each([
    { temperature: 2 },
    { heatFlux: 3 },
    { convection: { coefficient: 0.5, ambient: 3 }, heatFlux: 1 },
    { convection: { coefficient: 1e6, ambient: 3 } },
  ])('the boundary %j', (boundary) =>
    expectAgreement(slab({ lag: LAG }, { boundaries: { 'x-min': boundary } }), analytic),
  );

  test.each([
    PULSE,
    { shape: 'impulse', start: 0.03 },
    { shape: 'parabolic', duration: 0.03, period: 0.11, count: 3 },
    { shape: 'gaussian', fwhm: 0.02 },
    {
      shape: 'table',
      table: [
        [0, 0],
        [0.01, 1],
        [0.05, 0],
      ],
    },
  ])('a $shape pulse', (pulse) => expectAgreement(slab({ lag: LAG }, { sources: [{ ...LASER, pulse }] }), analytic));

  test.each([
    { lag: { flux: 0.05 } },
    { lag: { flux: 0.05, gradient: 0.1, order: 2 } },
    { lag: { flux: 0.05, gradient: 0.1, order: [2, 1] } },
    { lag: { flux: 0.05, gradient: 0.3, order: 2 } },
    { lag: { flux: 0.002, gradient: 0.4 } },
  ])('the law %j', (law) =>
    expectAgreement(slab(law, { sources: [{ ...LASER, pulse: { shape: 'gaussian', fwhm: 0.05 } }] }), analytic, 3e-3),
  );

  test.each(['slab', 'cylinder', 'sphere'])('unlike laws and a contact in a %s', (shape) => {
    const materials = { a: { conductivity: 3, heatCapacity: 2, lag: LAG }, b: { conductivity: 0.4, heatCapacity: 1 } };
    const layers = ['a', 'b', 'a'].map((material, i) => ({
      material,
      thickness: 1 / 3,
      ...(i === 2 && { contactResistance: 0.3 }),
    }));
    return expectAgreement(slab({}, { materials, geometry: { shape, layers }, sources: [LASER] }), analytic);
  });
});

describe('against finite differences', () => {
  test.each([
    { name: 'radiation', rest: { boundaries: { 'x-min': { radiation: { emissivity: 1, ambient: 80 } } } } },
    { name: 'a reflectivity that follows T', rest: { sources: [{ ...LASER, reflectivity: '= 0.8 / T' }] } },
    {
      name: 'k and C that follow T',
      material: { conductivity: '= T^2', heatCapacity: '= 1 / T', lag: LAG },
      rest: { sources: [LASER] },
    },
    { name: 'a source that follows T', rest: { sources: [{ type: 'volume', power: '= 20 * x / T^3' }] } },
    {
      name: 'a body that has rested unevenly',
      material: { lag: LAG },
      rest: { initial: { temperature: '= 1 + x^2' }, boundaries: { 'x-max': { temperature: 1 } } },
    },
    {
      name: 'a diffusivity that grows ten-thousandfold',
      material: { conductivity: '= 1e-3 * T^4' },
      rest: { boundaries: { 'x-min': { convection: { coefficient: 100, ambient: 10 } } } },
      tolerance: 1e-2,
    },
    {
      name: 'a heat capacity that collapses',
      material: { heatCapacity: '= T^3' },
      rest: { boundaries: { 'x-min': { temperature: 0.2 } } },
      tolerance: 1e-2,
    },
    {
      name: 'a contact resistance that follows T',
      rest: {
        geometry: {
          shape: 'slab',
          layers: [
            { material: 'solid', thickness: 0.3 },
            { material: 'solid', thickness: 0.7, contactResistance: '= 1 / T^2' },
          ],
        },
        boundaries: { 'x-min': { temperature: 3 } },
      },
    },
  ])('$name', ({ material, rest, tolerance }) => expectAgreement(slab(material, rest), fdm, tolerance));
});

test.each([
  { shape: 'rectangle', levels: [1, 2, 3], sizes: { width: 1 }, point: [0.3, 0.9] },
  { shape: 'box', levels: [0, 1, 2], sizes: { width: 1, height: 1 }, point: [0.3, 0.9, 0.2] },
])('a perfused, anisotropic $shape has second order', async ({ shape, levels, sizes, point }) => {
  const conductivity = [1, 0.5, 0.25].slice(0, point.length);
  const mode = point.map((_, axis) => `cos(pi * ${'xyz'[axis]})`).join(' * ');
  const problem = slab(
    { conductivity, perfusion: { rate: 2, bloodHeatCapacity: 1, arterialTemperature: 0 } },
    {
      geometry: { shape, layers: [{ material: 'solid', thickness: 1 }], ...sizes },
      initial: { temperature: `= ${mode}` },
      time: { end: 0.05 },
      output: { times: [0.05], probes: { point } },
    },
  );
  const rate = 2 + Math.PI ** 2 * conductivity.reduce((a, b) => a + b);
  const exact = point.reduce((all, x) => all * Math.cos(Math.PI * x), Math.exp(-0.05 * rate));
  const errors = [];
  for (const level of levels) errors.push(Math.abs((await atLevel(problem, level)).probes.point.T[0] - exact));
  expect(Math.log2(errors[1] / errors[2])).toBeCloseTo(2, 0);
  expect(errors[2]).toBeLessThan(3e-4);
});

test('a dose that accrues within milliseconds of an impulse is found much later', () => {
  const damage = { frequencyFactor: 3.1e98, activationEnergy: 6.28e5 };
  const problem = defineProblem({
    materials: { tissue: { conductivity: 0.5, heatCapacity: 4e6, damage } },
    geometry: { shape: 'slab', layers: [{ material: 'tissue', thickness: 2e-3 }] },
    initial: { temperature: '310 K' },
    sources: [
      { type: 'laser', fluence: 1600, pulse: { shape: 'impulse' }, absorption: { model: 'beer-lambert', depth: 1e-5 } },
    ],
    time: { end: 10 },
    output: { times: [1e-6, 10], probes: { surface: [0] } },
  });
  return expectAgreement(problem, analytic);
});

test('a step a thousand times the explicit limit stays bounded, and keeps the heat', async () => {
  const problem = slab(
    {},
    {
      sources: [{ ...LASER, pulse: { shape: 'impulse' } }],
      time: { end: 400 },
      output: { times: [400], probes: { front: [0] } },
    },
  );
  const { probes, energy } = await atLevel(problem, 0, { cells: 20, step: 1.25 });
  expect(energy.imbalance).toBeLessThan(1e-12);
  expect(Math.abs(probes.front.T[0] - 2)).toBeLessThan(4);
});

test('between outputs, and in any order, it reads what it would have given there', async () => {
  const sources = [{ ...LASER, pulse: { shape: 'gaussian', fwhm: 0.05 } }];
  const solution = await solve(slab({ lag: LAG }, { sources }), { method: lbm, tolerance: 1e-4 });
  const exact = await solve(slab({ lag: LAG }, { sources }), { method: analytic, tolerance: 1e-6 });
  for (const time of [0.31, 0.07, 0.0700001, 0.07, 0.4, 0, 0.2])
    expect(solution.at([0.2], time).T).toBeCloseTo(exact.at([0.2], time).T, 3);
});

describe('what it cannot do', () => {
  test.each([
    [slab({ velocity: [1] }), /advection/],
    [
      slab({}, { time: undefined, boundaries: { 'x-min': { temperature: 1 } }, output: { probes: { front: [0] } } }),
      /steady/,
    ],
    [slab({ lag: { flux: '= 1 + x' } }), /constant lags/],
    [slab({ lag: { flux: 0, gradient: 0.1 } }), /needs a flux lag/],
  ])('is refused with its reason (%#)', (problem, reason) => expect(lbm.whyNot(problem)).toMatch(reason));

  test('too many steps are counted at the start, with a better method', async () => {
    const problem = slab(
      {},
      { sources: [LASER], time: { end: 1e12 }, output: { times: [0.1, 1e12], probes: { front: [0] } } },
    );
    let reports = 0;
    const solving = solve(problem, { method: lbm, budget: 5, onProgress: () => reports++ });
    await expect(solving).rejects.toThrow(/needs \d+ steps on \d+ cells.*fdm\/adaptive/);
    expect(reports).toBe(0);
  });
});

test.each([
  { sources: [{ type: 'volume', power: '= 5 * T^2' }] },
  { boundaries: { 'x-min': { heatFlux: '= 1.3 * T^2' } } },
])('a runaway keeps the results before it (%#)', async (heating) => {
  const { converged, times, warnings } = await solve(slab({}, heating), { method: lbm, tolerance: 1e-2 });
  expect({ converged, times }).toEqual({ converged: false, times: [0.1] });
  expect(warnings[0]).toMatch(/cannot be continued/);
});

test('lattice units appear only when they are asked for', async () => {
  const problem = slab({}, { sources: [LASER] });
  expect((await atLevel(problem, 0)).warnings).toEqual([]);
  const { warnings } = await atLevel(problem, 0, { units: 'lattice', cells: 10, step: 0.01 });
  expect(warnings[0]).toBe('The lattice is D1Q3, with 10 cells of 0.1 m and steps of 0.01 s.');
});
