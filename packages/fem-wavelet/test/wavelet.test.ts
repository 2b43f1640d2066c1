import { analytic } from '@thermolag/analytic';
import { defineProblem, InputError, solve } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { wavelet } from '@thermolag/fem-wavelet';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { comparisonIn, REGIMES } from './wavelet-regimes.js';

const TIMES = [0.1, 0.3];
const WAVE_LIKE = { flux: 0.5, gradient: 0.1 };
const ONE_LAYER = [{ material: 'solid', thickness: 1 }];

/** A unit slab at rest at 0; `rest` replaces any of its keys. */
function body(lag, rest = {}, probes = [[0], [0.37], [1]]) {
  return defineProblem({
    dimensionless: true,
    materials: { solid: { conductivity: 0.5, heatCapacity: 1, lag } },
    geometry: { shape: 'slab', layers: ONE_LAYER },
    initial: { temperature: 0 },
    time: { end: TIMES.at(-1) },
    output: { times: TIMES, probes: Object.fromEntries(probes.map((point, i) => [`p${i}`, point])) },
    ...rest,
  });
}

const atLevel = (problem, level, options = {}) =>
  solve(problem, { method: wavelet, resolution: { level, tolerance: 1e-9, options } });

function errorFrom(exact, { output }, { probes }) {
  const errors = Object.entries(output.probes).flatMap(([name, point]) =>
    output.times.map((time, i) => Math.abs(probes[name].T[i] - exact(point, time))),
  );
  return Math.max(...errors);
}

async function expectPromiseKept(problem, tolerance, twin = problem, options = {}) {
  const exact = await solve(twin, { method: analytic, tolerance: tolerance / 100 });
  const solution = await solve(problem, { method: wavelet, tolerance, options });
  expect(solution.converged).toBe(true);
  expect(relativeDifference(exact.probes, solution.probes, exact.scales)).toBeLessThan(tolerance);
}

describe('the order', () => {
  // T = exp(-t) cos 2r, held at r = 1. The last probe lies in the element on the axis.
  test.each([
    ['slab', 'x', 0, 4, 4],
    ['slab', 'x', 0, 2, 2],
    ['slab', 'x', 0, 3, 3],
    ['cylinder', 'r', 1, 4, 4],
    ['sphere', 'r', 2, 4, 4],
  ])('in a %s (%s^%d), splines of order %d show order %d', async (shape, r, power, order, expected) => {
    const problem = body(
      undefined,
      {
        geometry: { shape, layers: ONE_LAYER },
        initial: { temperature: `= cos(2 * ${r})` },
        sources: [{ type: 'volume', power: `= exp(-t) * (cos(2 * ${r}) + ${power} * sin(2 * ${r}) / (${r} + 1e-30))` }],
        boundaries: { [`${r}-max`]: { temperature: '= exp(-t) * cos(2)' } },
      },
      Array.from({ length: 24 }, (_, i) => [i / 23]),
    );
    const exact = ([at], t) => Math.exp(-t) * Math.cos(2 * at);
    const errorWith = async (elements) => errorFrom(exact, problem, await atLevel(problem, 0, { order, elements }));
    expect(Math.log2((await errorWith(2)) / (await errorWith(4)))).toBeGreaterThan(expected - 0.25);
  });

  test.each([
    ['cos', {}],
    ['sin', { 'x-min': { temperature: 0 }, 'x-max': { temperature: 0 } }],
  ])('of a smooth wave, a %s, is not lost to the damping of fronts', async (mode, boundaries) => {
    const problem = body({ flux: 0.5 }, { initial: { temperature: `= ${mode}(pi * x)` }, boundaries });
    // u'' + 2 u' + π² u = 0, and u' = -π² / 2 at first, since the body has rested.
    const omega = Math.sqrt(Math.PI ** 2 - 1);
    const amplitude = (t) =>
      Math.exp(-t) * (Math.cos(omega * t) + ((1 - Math.PI ** 2 / 2) / omega) * Math.sin(omega * t));
    const solution = await atLevel(problem, 0, { elements: 4, step: 2e-4 });
    expect(errorFrom(([x], t) => amplitude(t) * Math[mode](Math.PI * x), problem, solution)).toBeLessThan(1e-5);
  });

  test.each([0, 0.1, 1.5])('in time is 2, with a gradient lag of %d', async (gradient) => {
    const problem = body({ flux: 0.5, gradient }, { initial: { temperature: '= cos(pi * x)' } });
    const [a, b, c] = await Promise.all([4e-4, 2e-4, 1e-4].map((step) => atLevel(problem, 0, { elements: 1, step })));
    const change = (from, to) => relativeDifference(from.probes, to.probes, { T: 1 });
    expect(Math.log2(change(a, b) / change(b, c))).toBeCloseTo(2, 1);
  });
});

test.each(Object.keys(REGIMES))(
  'in the %s regime, 41 unknowns err 20 times less than with linear elements',
  async (regime) => {
    const comparison = await comparisonIn(regime, { step: 2e-3, accuracy: 1e-7 });
    const error = await comparison.wavelet(4, regime === 'wave' ? { step: 2e-3 } : {});
    expect(20 * error).toBeLessThan(await comparison.linear(4));
  },
);

test('its own step is stable and conserves heat, whatever the lags, losses and splines', async () => {
  const decades = (low, high) => fc.integer({ min: 10 * low, max: 10 * high }).map((tenths) => 10 ** (tenths / 10));
  const cases = fc.record({
    shape: fc.constantFrom('slab', 'cylinder', 'sphere'),
    flux: decades(-4, 0),
    ratio: fc.oneof(fc.constant(0), decades(-3, 0.5)),
    coefficient: decades(-1, 2),
    order: fc.integer({ min: 2, max: 6 }),
    scale: fc.integer({ min: 1, max: 3 }),
  });
  const property = fc.asyncProperty(cases, async ({ shape, flux, ratio, coefficient, order, scale }) => {
    const problem = body(
      { flux, gradient: ratio * flux },
      {
        geometry: { shape, layers: ONE_LAYER },
        sources: [{ type: 'volume', energy: 1, pulse: { shape: 'impulse' } }],
        boundaries: { [shape === 'slab' ? 'x-max' : 'r-max']: { convection: { coefficient, ambient: 0 } } },
      },
    );
    const { probes, energy } = await atLevel(problem, 0, { elements: 1, order, scale });
    expect(Math.max(...Object.values(probes).flatMap(({ T }) => T.map(Math.abs)))).toBeLessThan(5);
    expect(energy.imbalance).toBeLessThan(1e-9);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

describe('the tolerance is kept', () => {
  const perfusion = { rate: 2, bloodHeatCapacity: 1, arterialTemperature: 0.3 };
  const layered = {
    materials: {
      solid: { conductivity: 0.5, heatCapacity: 1, lag: WAVE_LIKE },
      backing: { conductivity: 0.1, heatCapacity: 2, perfusion },
    },
    geometry: {
      shape: 'slab',
      layers: [
        { material: 'solid', thickness: 0.5 },
        { material: 'backing', thickness: 0.5, contactResistance: 0.2 },
      ],
    },
    sources: [
      {
        type: 'laser',
        fluence: 1,
        pulse: { shape: 'parabolic', duration: 0.2 },
        absorption: { model: 'beer-lambert', depth: 0.2 },
      },
    ],
    boundaries: { 'x-min': { heatFlux: 1, convection: { coefficient: 2, ambient: 0 } }, 'x-max': { temperature: 1 } },
  };

  test.each([{}, { order: 3, scale: 4 }, { order: 6, scale: 2 }])(
    'in layers with a contact, with options %o',
    (options) => {
      const problem = body(undefined, layered);
      return expectPromiseKept(problem, 1e-3, problem, options);
    },
  );

  test('at a lagging face after an impulse', () => {
    const sources = [{ type: 'laser', fluence: 1, pulse: { shape: 'impulse' }, absorption: { model: 'surface' } }];
    return expectPromiseKept(body({ flux: 0.1, gradient: 0.3 }, { sources }), 1e-5);
  });

  test('behind and ahead of the front of a pure wave', () =>
    expectPromiseKept(body({ flux: 0.5 }, { boundaries: { 'x-min': { heatFlux: 1 } } }, [[0], [0.2], [0.5]]), 1e-2));

  test('in a ring of curved quadrilaterals', () => {
    const radii = [0.5, 0.7, 1];
    const [bore, rim] = [{ heatFlux: 1 }, { convection: { coefficient: 3, ambient: 0.2 } }];
    const circle = (name, radius) => [{ name, circle: { center: [0, 0], radius } }];
    const geometry = { shape: 'outline', material: 'solid', outline: circle('rim', 1), holes: [circle('bore', 0.5)] };
    const tube = { shape: 'cylinder', innerRadius: 0.5, layers: [{ material: 'solid', thickness: 0.5 }] };
    return expectPromiseKept(
      body(
        WAVE_LIKE,
        { geometry, boundaries: { bore, rim } },
        radii.map((r) => [0.6 * r, 0.8 * r]),
      ),
      1e-2,
      body(
        WAVE_LIKE,
        { geometry: tube, boundaries: { 'r-min': bore, 'r-max': rim } },
        radii.map((r) => [r]),
      ),
    );
  });
});

const arc = { arc: { center: [0, 0], radius: 1, from: '0 deg', to: '90 deg' } };

test.each([
  ['an ellipse', [{ ellipse: { center: [0, 0], radii: [1, 0.7] } }]],
  [
    'a quarter disc',
    [
      arc,
      {
        line: [
          [0, 1],
          [0, 0],
          [1, 0],
        ],
      },
    ],
  ],
  [
    'an L',
    [
      {
        line: [
          [0, 0],
          [2, 0],
          [2, 1],
          [1, 1],
          [1, 2],
          [0, 2],
          [0, 0],
        ],
      },
    ],
  ],
])('it follows an exact solution with an initial rate in %s', async (_, pieces) => {
  // With T = exp(-t) u the lags multiply k by 0.9 / 0.5, and the Laplacian of u is -2 u.
  const u = 'sin(x + 1) * cos(y)';
  const problem = body(
    WAVE_LIKE,
    {
      geometry: { shape: 'outline', material: 'solid', outline: pieces.map((piece) => ({ ...piece, name: 'rim' })) },
      initial: { temperature: `= ${u}`, rate: `= -${u}` },
      sources: [{ type: 'volume', power: `= 0.8 * exp(-t) * ${u}` }],
      boundaries: { rim: { temperature: `= exp(-t) * ${u}` } },
    },
    [
      [0.3, 0.3],
      [0.8, 0.1],
    ],
  );
  const exact = ([x, y], t) => Math.exp(-t) * Math.sin(x + 1) * Math.cos(y);
  expect(errorFrom(exact, problem, await atLevel(problem, 0, { elements: 1, scale: 2 }))).toBeLessThan(2e-5);
});

describe('what it cannot do', () => {
  const disc = {
    shape: 'outline',
    material: 'solid',
    outline: [{ name: 'rim', circle: { center: [0, 0], radius: 1 } }],
  };
  const heated = (power) => ({ sources: [{ type: 'volume', power }] });
  const ball = (temperature) =>
    body(WAVE_LIKE, { geometry: { shape: 'sphere', layers: ONE_LAYER }, initial: { temperature } });

  test.each([
    [/gradient lag and no flux lag/, body({ gradient: 1 })],
    [/lags above first order/, body({ flux: 1, gradient: 1, order: 2 })],
    [/jump in a formula/, body(undefined, heated('= x < t ? 1 : 0'))],
    [/jump in a formula/, body(undefined, { geometry: disc, ...heated('= x^2 + y^2 < 0.1 ? 1 : 0') }, [[0.9, 0]])],
    [
      /jump in a formula/,
      body(undefined, { geometry: disc, boundaries: { rim: { heatFlux: '= x > 0.3 ? 1 : 0' } } }, [[0, 0]]),
    ],
    [/cusp/, ball('= exp(-r)')],
  ])('it refuses: %s', (reason, problem) => expect(wavelet.whyNot(problem)).toMatch(reason));

  test('it takes a jump between its elements, a kink and a narrow peak', () => {
    const problems = [
      body(undefined, heated('= x < 0.3 ? 1 : 0')),
      body(undefined, { geometry: disc, ...heated('= abs(x - 0.3) + exp(-(x^2 + y^2) / 0.05^2)') }, [[0, 0]]),
      ball('= 300 + cos(r)'),
    ];
    expect(problems.map((problem) => wavelet.whyNot(problem))).toEqual([undefined, undefined, undefined]);
  });

  test.each([
    [{ order: 7 }, /from 2 to 6/],
    [{ scale: 6 }, /from 1 to 5/],
    [{ step: 0.1 }, /above the stability limit/],
  ])('the options %o are bad input', async (options, message) => {
    const attempt = solve(body(undefined), { method: wavelet, options });
    await expect(attempt).rejects.toThrow(InputError);
    await expect(attempt).rejects.toThrow(message);
  });

  test('it says so when its steps cannot fit the budget', async () => {
    const attempt = solve(body(undefined), { method: wavelet, options: { elements: 1000 }, budget: 60 });
    await expect(attempt).rejects.toThrow(/needs \d+ steps/);
  });
});
