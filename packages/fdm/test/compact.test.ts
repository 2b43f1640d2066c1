import { defineProblem, solve } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { adaptive, compact } from '@thermolag/fdm';
import { describe, expect, test } from 'vitest';

const atLevel = (problem, level, options = {}) =>
  solve(problem, { method: compact, resolution: { level, tolerance: 1e-6, options } });

/** On the faces, on the interface and between nodes. */
const POSITIONS = Array.from({ length: 29 }, (_, i) => i / 28);
const probes = Object.fromEntries(POSITIONS.map((x, i) => [`p${i}`, [x]]));

const slab = (materials, rest, second = {}) =>
  defineProblem({
    dimensionless: true,
    materials,
    geometry: {
      shape: 'slab',
      layers: [
        { material: 'first', thickness: 0.5 },
        { material: 'second', thickness: 0.5, ...second },
      ],
    },
    initial: { temperature: 1 },
    time: { end: 0.2 },
    output: { times: [0.1, 0.2], probes },
    ...rest,
  });

const first = { conductivity: '= 1 + x^2', heatCapacity: '= 2 - x' };
const second = { conductivity: '= 0.3 * exp(x)', heatCapacity: 3 };
const lag = { flux: 0.02, gradient: 0.05 };
const laser = {
  type: 'laser',
  fluence: 1,
  pulse: { shape: 'gaussian', fwhm: 0.04 },
  absorption: { model: 'beer-lambert', depth: 0.3 },
};
const metal = (conductivity, k, coupling) => ({
  conductivity,
  heatCapacity: 2,
  electrons: { heatCapacity: '= 0.5 * Te', conductivity: k, coupling },
});
const cooled = { convection: { coefficient: 3, ambient: 0 } };

const PROBLEMS = {
  'a flux and a convective face': slab(
    { first, second },
    { boundaries: { 'x-min': { heatFlux: '= 1 + t' }, 'x-max': cooled } },
  ),
  'held faces, one of them switched': slab(
    { first, second },
    { boundaries: { 'x-min': { temperature: 2 }, 'x-max': { temperature: '= 1 + sin(9 * t)' } } },
  ),
  'lags, perfusion and a contact resistance': slab(
    {
      first: { ...first, lag },
      second: { ...second, perfusion: { rate: 2, bloodHeatCapacity: 3, arterialTemperature: 1.5 } },
    },
    { sources: [laser] },
    { contactResistance: 0.4 },
  ),
  'a lagged conductivity that follows T, from a profile': slab(
    { first: { conductivity: '= T^2 * (1 + x)', heatCapacity: '= 1 + T', lag }, second },
    { initial: { temperature: '= 1 + 0.3 * cos(2 * pi * x)' }, boundaries: { 'x-max': cooled } },
  ),
  'two temperatures, with a lattice that does not conduct': slab(
    { first: metal(0, '= Te / T', 5), second: metal(0, '= 0.4 * Te / T', 20) },
    { sources: [laser] },
  ),
  'two temperatures, with a lattice that conducts': slab(
    { first: metal(0.5, '= Te / T', 5), second: metal('= 1 + x', '= 2 - x', 20) },
    { sources: [laser] },
  ),
  'an impulse in one layer': slab(
    { first, second },
    { sources: [{ type: 'volume', in: 'first', energy: '= exp(x)', pulse: { shape: 'impulse', start: 0.02 } }] },
  ),
  'a steady state': slab(
    { first: { conductivity: '= 1 + T' }, second },
    {
      time: undefined,
      output: { probes },
      sources: [{ type: 'volume', power: '= 5 * cos(3 * x)' }],
      boundaries: { 'x-min': { temperature: 1 }, 'x-max': cooled },
    },
  ),
};

describe.each(Object.entries(PROBLEMS))('with %s', (_, problem) => {
  test('the error in space is of fourth order', async () => {
    // The steps are the same on every mesh, so their error drops out of the differences.
    const [coarse, medium, fine] = await Promise.all(
      [64, 128, 256].map((cells) => atLevel(problem, 0, { cells, step: 1e-3 })),
    );
    const [before, after] = [coarse, fine].map((other) => relativeDifference(medium.probes, other.probes, fine.scales));
    expect(Math.log2(before / after)).toBeGreaterThan(3.7);
    expect(after).toBeLessThan(1e-6);
  });

  test('it keeps the tolerance, as fdm/adaptive sees it', async () => {
    const solution = await solve(problem, { method: compact, tolerance: 1e-5 });
    const reference = await solve(problem, { method: adaptive, tolerance: 1e-6 });
    expect([solution.converged, reference.converged]).toEqual([true, true]);
    expect(relativeDifference(reference.probes, solution.probes, reference.scales)).toBeLessThan(1e-5);
  });
});

test('two cells give the exact steady temperatures where 1/k is a polynomial', async () => {
  const solid = { conductivity: '= 1 / (1 + x^2)' };
  const problem = slab(
    { first: solid, second: solid },
    { time: undefined, output: { probes }, boundaries: { 'x-min': { temperature: 0 }, 'x-max': { heatFlux: 1 } } },
  );
  const solution = await atLevel(problem, 0, { cells: 2 });
  for (const x of [0.5, 1]) expect(solution.at([x]).T).toBeCloseTo(x + x ** 3 / 3, 12);
});

test('the coarsest mesh conserves heat under a train of pulses', async () => {
  const pulse = { shape: 'square', duration: 0.01, period: 0.03, count: 4 };
  const problem = slab(
    { first: { ...first, lag }, second },
    { sources: [{ ...laser, pulse }], boundaries: { 'x-min': cooled, 'x-max': { temperature: 2 } } },
  );
  expect((await atLevel(problem, 0)).energy.imbalance).toBeLessThan(1e-10);
});

test('where it undershoots into temperatures that a property rejects, it stops and names another scheme', async () => {
  const sudden = { ...laser, pulse: { shape: 'impulse', start: 0.05 }, absorption: { model: 'surface' } };
  const problem = slab({ first: metal(0.1, '= Te / T', 5), second }, { sources: [sudden] });
  await expect(solve(problem, { method: compact })).rejects.toThrow('try fdm/adaptive');
});

test.each([
  ['melting', { melting: { temperature: 2, halfWidth: 0.1, latentHeat: 1 } }],
  ['constant in each layer', { lag: { flux: 0.1, gradient: '= 1 + x' } }],
  ['wave front', { lag: { flux: 0.1 } }],
])('it refuses with the words "%s"', (words, properties) => {
  const problem = slab({ first: { ...first, ...properties }, second }, { boundaries: { 'x-min': { temperature: 2 } } });
  expect(compact.whyNot(problem)).toContain(words);
});
