import { loadProblem, measureLesion, parseProblem } from '@thermolag/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixture } from './gmsh-fixtures.js';

const UNIT_LAYER = 'layers: [{ material: tissue, thickness: 1 }]';
const RING = `material: tissue, outline: [{ circle: { center: [0, 0], radius: 1 } }],
  holes: [[{ circle: { center: [0, 0], radius: 0.1 } }]]`;
const SHAPES = {
  outline: [`shape: outline, ${RING}`, [0.5, 0]],
  extrusion: [`shape: extrusion, height: 1, ${RING}`, [0.5, 0, 0]],
  slab: [`shape: slab, ${UNIT_LAYER}`, [0]],
  cylinder: [`shape: cylinder, ${UNIT_LAYER}`, [0]],
  sphere: [`shape: sphere, ${UNIT_LAYER}`, [0]],
  rectangle: [`shape: rectangle, width: 1, ${UNIT_LAYER}`, [0, 0]],
  axisymmetric: [`shape: axisymmetric, radius: 1, ${UNIT_LAYER}`, [0, 0]],
  box: [`shape: box, width: 1, height: 1, ${UNIT_LAYER}`, [0, 0, 0]],
};

const fileOf = (geometry, probe) => `
format: 1
materials:
  tissue: { conductivity: 1, heatCapacity: 1, damage: { frequencyFactor: 1e98, activationEnergy: 6e5 } }
  glass: { conductivity: 1, heatCapacity: 1 }
geometry: { ${geometry} }
initial: { temperature: 37 degC }
time: { end: 3 }
output: { times: [1, 2], probes: { only: [${probe}] } }
`;
const problemIn = (geometry, probe) => parseProblem(fileOf(geometry, probe));

/** Both doses are at their thresholds where the level is 0. */
const doses = (level) => ({ damage: Math.exp(level), cem43: 14_400 * Math.exp(level / 2) });
const measure = (shape, level) =>
  measureLesion(problemIn(...SHAPES[shape]), { times: [1, 2], at: (point) => doses(level(point)) });

/** Positive within the radius, and neither linear nor quadratic. */
const ball = (center, radius) => (point) =>
  40 * (Math.hypot(0.3, radius) - Math.hypot(0.3, ...point.map((x, axis) => x - center[axis])));

const near = (value, relative = 1e-3) => expect.toSatisfy((found) => Math.abs(found - value) <= relative * value);
const { PI } = Math;

test.each([
  ['slab', [0], { depth: 0.31, volume: 0.31 }],
  ['slab', [0.53], { depth: 0.84, volume: 0.62 }],
  ['cylinder', [1], { depth: 0.31, radius: 1, volume: PI * (1 - 0.69 ** 2) }],
  ['sphere', [0], { depth: 1, radius: 0.31, volume: (4 / 3) * PI * 0.31 ** 3 }],
  ['rectangle', [0, 0.47], { depth: 0.31, width: 0.62, volume: (PI * 0.31 ** 2) / 2 }],
  ['axisymmetric', [0, 0], { depth: 0.31, radius: 0.31, volume: (2 / 3) * PI * 0.31 ** 3 }],
  ['axisymmetric', [0.57, 0.41], { depth: 0.72, radius: 0.88, volume: 2 * PI ** 2 * 0.57 * 0.31 ** 2 }],
  ['box', [0.43, 0.52, 0.61], { depth: 0.74, width: 0.62, height: 0.62, volume: (4 / 3) * PI * 0.31 ** 3 }],
])('in a %s, a ball around %j has its closed-form size', (shape, center, size) => {
  const expected = Object.fromEntries(Object.entries(size).map(([name, value]) => [name, near(value)]));
  const whole = { ...expected, bounds: expect.any(Array) };
  expect(measure(shape, ball(center, 0.31))).toEqual({ time: 3, damage: whole, cem43: whole });
});

test('a buried lesion is found wherever it lies, even if it is far smaller than a cell', () => {
  const place = fc.integer({ min: 200, max: 800 }).map((i) => i / 1000);
  const property = fc.property(place, place, fc.constantFrom(0.002, 0.02, 0.15), (x, y, radius) => {
    const { damage } = measure('rectangle', ball([x, y], radius));
    expect(damage).toMatchObject({ volume: near(PI * radius ** 2), width: near(2 * radius), depth: near(x + radius) });
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});

test('several lesions count together', () => {
  const [first, second] = [ball([0.2, 0.25], 0.1), ball([0.7, 0.7], 0.2)];
  const { damage } = measure('rectangle', (point) => Math.max(first(point), second(point)));
  expect(damage.volume).toEqual(near(PI * 0.05));
  expect(damage.bounds.flat()).toEqual([0.1, 0.9, 0.15, 0.9].map((bound) => near(bound)));
});

test('no lesion, and a lesion that fills the body', () => {
  expect(measure('axisymmetric', () => -Infinity).damage).toEqual({ depth: 0, radius: 0, volume: 0, bounds: null });
  expect(measure('axisymmetric', () => Infinity).damage).toMatchObject({
    depth: 1,
    radius: 1,
    volume: near(PI, 1e-12),
  });
});

test('a lesion ends exactly at a material that takes no damage', () => {
  const layers = '{ material: tissue, thickness: 0.25 }, { material: glass, thickness: 0.75 }';
  const at = ([x]) => (x < 0.25 - 1e-9 ? doses(1) : { T: 400 });
  const { damage } = measureLesion(problemIn(`shape: slab, layers: [${layers}]`, [0]), { times: [1, 2], at });
  expect(damage).toEqual({ depth: 0.25, volume: near(0.25, 1e-12), bounds: [[0, 0.25]] });
});

test('it is measured at the time given, else the last one reached, and only where there is damage', () => {
  const problem = problemIn(...SHAPES.slab);
  const at = ([x], time) => doses(time / 10 - x);
  expect(measureLesion(problem, { times: [1, 2], at }, 2.2).damage.depth).toEqual(near(0.22));
  expect(measureLesion(problem, { times: [1], at })).toMatchObject({ time: 1, damage: { depth: near(0.1) } });
  expect(
    measureLesion(problemIn(SHAPES.slab[0].replace('tissue', 'glass'), [0]), { times: [1, 2], at }),
  ).toBeUndefined();
});

test.each([
  ['outline', [0.53, 0.2], { length: 0.62, width: 0.62, volume: PI * 0.31 ** 2 }, 1e-3],
  ['outline', [0.03, 0], { length: 0.62, width: 0.62, volume: PI * (0.31 ** 2 - 0.01) }, 1e-3],
  ['extrusion', [0.53, 0.2, 0], { length: 0.62, width: 0.62, height: 0.31, volume: (2 / 3) * PI * 0.31 ** 3 }, 3e-3],
])('in an %s with a hole, a ball around %j has its closed-form size', (shape, center, size, error) => {
  const expected = Object.fromEntries(Object.entries(size).map(([name, value]) => [name, near(value, error)]));
  expect(measure(shape, ball(center, 0.31)).damage).toEqual({ ...expected, bounds: expect.any(Array) });
});

test('an outline with a small lesion, with none, and with nothing else', () => {
  expect(measure('outline', ball([0.41, -0.33], 0.01)).damage.volume).toEqual(near(PI * 1e-4, 2e-3));
  expect(measure('outline', () => -Infinity).damage).toEqual({ length: 0, width: 0, volume: 0, bounds: null });
  expect(measure('outline', () => Infinity).damage).toMatchObject({ length: near(2), volume: near(0.99 * PI) });
});

test.each([
  ['plane-linear', 'materials: { first: tissue, 2: glass }', [1.5, 0.1], 1],
  ['solid-linear', 'material: tissue', [1.5, 0.1, 0], 3],
])('a lesion fills the cells of %s that take damage', async (name, materials, probe, sectors) => {
  const text = fileOf(`shape: mesh, file: a.msh, ${materials}`, probe);
  const problem = await loadProblem('a.yaml', async (file) => (file === 'a.yaml' ? text : fixture(name)));
  const at = ([x, y, z]) => (z !== undefined || x > y ? doses(1) : { T: 400 });
  expect(measureLesion(problem, { times: [1, 2], at }).damage.volume).toEqual(
    near(sectors * 3 * Math.sin(PI / 8), 1e-6),
  );
});
