import { analytic } from '@thermolag/analytic';
import { besselI } from '@thermolag/linalg';
import { describe, expect, test } from 'vitest';
import { BOX, DISC, expectExact, expectSame, problemOf, series, solved, spot, STRIP, UNIT } from './support.js';

const tolerance = 1e-6;
const lagging = { ...UNIT, lag: { flux: 0.05, gradient: 0.02 } };
const inDepth = { model: 'beer-lambert', depth: 0.2 };

/** Checks the first problem's T against the second's, probe by probe. */
const expectAlike = (first, second) => expectSame(first, second, 2 * tolerance, tolerance);

describe('walls', () => {
  const times = [0.06, 0.1];
  const ends = [
    [{ temperature: 1 }, { temperature: -2 }, lagging],
    [{ heatFlux: '= 1 + t' }, { temperature: 1 }, lagging],
    [
      { convection: { coefficient: 3, ambient: 1 } },
      { heatFlux: 2, convection: { coefficient: 0.1, ambient: 0 } },
      UNIT,
    ],
  ];

  test.each(ends)('of a rectangle act as the faces of a slab: %j, %j', (low, high, a) => {
    const spec = { materials: { a }, times };
    const across = [0, 0.1, 0.7, 1];
    return expectAlike(
      { ...spec, ...STRIP, boundaries: { 'y-min': low, 'y-max': high }, probes: across.map((y) => [0.3, y]) },
      { ...spec, boundaries: { 'x-min': low, 'x-max': high }, probes: across },
    );
  });

  test.each(ends)('of an axisymmetric body act as the face of a cylinder: %j', (wall, _, a) => {
    const spec = { materials: { a }, times, boundaries: { 'r-max': wall } };
    const radii = [0, 0.9, 1];
    return expectAlike(
      { ...spec, ...DISC, probes: radii.map((r) => [r, 0.3]) },
      { ...spec, shape: 'cylinder', probes: radii },
    );
  });

  test('held at different values give the steady state of a bar', () => {
    const boundaries = { 'y-min': { temperature: 0 }, 'y-max': { temperature: 0 }, 'z-max': { temperature: 1 } };
    const exact = ([, y, z]) =>
      series((n) => {
        const k = (2 * n - 1) * Math.PI;
        return ((4 / k) * Math.sin(k * y) * Math.cosh(k * z)) / Math.cosh(k * 0.8);
      }, 100);
    const probes = [
      [0, 0.5, 0],
      [0.4, 0.1, 0.7],
    ];
    return expectExact({ ...BOX, boundaries, probes }, exact, { tolerance });
  });

  test('held above a disc’s faces give its steady state, with a conductivity for each axis', () => {
    const boundaries = { 'z-min': { temperature: 0 }, 'z-max': { temperature: 0 }, 'r-max': { temperature: 1 } };
    const exact = ([r, z]) =>
      series((n) => {
        const k = (2 * n - 1) * Math.PI;
        return ((4 / k) * Math.sin(k * z) * besselI(0, (k * r) / 2)) / besselI(0, k / 2);
      }, 100);
    const materials = { a: { conductivity: [4, 1] } };
    return expectExact(
      {
        ...DISC,
        materials,
        boundaries,
        probes: [
          [0, 0.5],
          [0.9, 0.2],
        ],
      },
      exact,
      { tolerance },
    );
  });
});

describe('layers with electrons and a conductivity for each axis', () => {
  const layers = [
    { material: 'a', thickness: 0.3 },
    { material: 'b', thickness: 0.7, contactResistance: 0.2 },
  ];
  /** `axes` turns a conductivity in depth and one across into the body's list. */
  const stack = (axes) => ({
    layers,
    times: [0.1],
    materials: {
      a: {
        ...UNIT,
        conductivity: axes(0.1, 0.3),
        electrons: { conductivity: axes(3, 1), heatCapacity: 0.2, coupling: 5 },
      },
      b: { ...lagging, conductivity: axes(0.5, 2), discrepancy: 0.01 },
    },
  });

  test('tend to a slab under a wide beam', () =>
    expectAlike(
      {
        ...stack((depth, across) => [across, depth]),
        ...DISC,
        sources: [spot({ shape: 'gaussian', radius: 1e4 }, inDepth)],
        probes: [
          [0, 0],
          [0.5, 0.4],
        ],
      },
      { ...stack((depth) => depth), sources: [spot(undefined, inDepth)], probes: [0, 0.4] },
    ));

  test('are the same in a box with its lateral axes exchanged', () => {
    const sources = [spot(undefined, inDepth)];
    const box = (wall, axes, point) => ({
      ...stack(axes),
      ...BOX,
      height: 1,
      sources,
      boundaries: { [wall]: { heatFlux: 1 } },
      probes: [point],
    });
    return expectAlike(
      box('y-min', (depth, across) => [depth, across, 1], [0.2, 0.3, 0.5]),
      box('z-min', (depth, across) => [depth, 7, across], [0.2, 0.9, 0.3]),
    );
  });

  test('store the part of a beam that falls on the body', async () => {
    const sources = [spot({ shape: 'flat', radius: 0.3, center: [0.1, 0.7] })];
    const spec = { ...stack((depth, across) => [depth, across, across]), ...BOX, sources, probes: [[0.5, 0.5, 0.5]] };
    const { energy } = await solved(spec, 1e-4);
    expect(energy.absorbed[0]).toBeLessThan(0.1 * Math.PI * 0.3 ** 2);
    expect(energy.imbalance).toBeLessThan(1e-7);
  });
});

test('it refuses, with the reason, walls that have no exact series', () => {
  const whyNot = (wall, spec) =>
    analytic.whyNot(problemOf({ ...STRIP, times: [1], probes: [[0, 0]], boundaries: { 'y-max': wall }, ...spec }));
  const cooled = { convection: { coefficient: 1, ambient: 0 } };
  const layers = ['a', 'b'].map((material) => ({ material, thickness: 1 }));
  const metal = { ...UNIT, electrons: { ...UNIT, coupling: 1 } };
  expect(whyNot(cooled, { layers, materials: { a: UNIT, b: { ...UNIT, conductivity: 2 } } })).toMatch(/y-max.*unlike/);
  expect(whyNot(cooled, { materials: { a: lagging } })).toMatch(/lags/);
  expect(whyNot({ temperature: 0 }, { materials: { a: metal } })).toMatch(/electrons/);
  expect(whyNot({ heatFlux: 1 }, { layers, materials: { a: UNIT, b: { ...metal, conductivity: 0 } } })).toMatch(
    /does not conduct/,
  );
  expect(whyNot({ heatFlux: 1 }, { regions: [{ y: [0, 0.5], temperature: 1 }] })).toMatch(/regions/);
});
