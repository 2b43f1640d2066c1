import { describe, expect, test } from 'vitest';
import { parseProblem } from '@thermolag/core';
import { areaOf, encloses, outlineOf, pointOn, tangentOn } from '@thermolag/core/internal';
import { distance, PI, seeded, SHAPES, SHARP_SHAPES } from './geometry-fixtures.js';
import { faultOf } from './problem-fixtures.js';

const ALL = { ...SHAPES, ...SHARP_SHAPES };

test.each(Object.entries(ALL))('the %s has its area, and lies to the left of its curves', (_, [geometry, area]) => {
  const { loops } = outlineOf(geometry);
  expect(areaOf(loops[0]) + loops.slice(1).reduce((sum, hole) => sum + areaOf(hole), 0)).toBeCloseTo(area, 14);
  for (const curve of loops.flat()) {
    const [[x, y], [dx, dy]] = [pointOn(curve, 0.3), tangentOn(curve, 0.3)];
    expect([1e-9, -1e-9].map((step) => encloses(loops, [x - step * dy, y + step * dx]))).toEqual([true, false]);
    const slope = pointOn(curve, 0.3 + 1e-6).map((ahead, i) => (ahead - pointOn(curve, 0.3 - 1e-6)[i]) / 2e-6);
    expect(distance(slope, [dx, dy])).toBeLessThan(1e-8);
  }
});

test.each([
  ['disc', []],
  ['ell', [270, 90, 90, 90, 90, 90]],
  ['ring', [90, 90, 90, 90]],
  ['spandrel', [0, 90, 0]],
  ['horn', [0, 90, 90]],
])('the corners of the %s', (name, degrees) => {
  const { corners } = outlineOf(ALL[name][0]);
  expect(corners.map(({ angle }) => (angle * 180) / PI)).toEqual(degrees.map((value) => expect.closeTo(value, 9)));
});

test('the inside test agrees with the equations of the curves', () => {
  const [{ loops }, random] = [outlineOf(SHAPES.vessels[0]), seeded(7)];
  for (let trial = 0; trial < 300; trial++) {
    const [x, y] = [4 * random() - 2, trial % 10 ? 2 * random() - 1 : 0];
    const inHole = Math.hypot(x + 0.5, y) < 0.2 || Math.hypot((x - 0.5) / 0.1, y / 0.6) < 1;
    expect(encloses(loops, [x, y])).toBe(Math.hypot(x / 2, y) < 1 && !inHole);
  }
});

describe('reading', () => {
  const SQUARE = ['{ name: held, line: [[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]] }'];
  const round = (x, y, radius) => `{ name: bore, circle: { center: [${x}, ${y}], radius: ${radius} } }`;
  const held = (points) => `{ name: held, line: ${points} }`;
  const quarter = '{ arc: { center: [0, 0], radius: 1, from: 90 deg, to: 0 deg } }';

  /** The outline's first piece is on line 8, and the first hole two lines after its last. */
  const read = (pieces, holes = [], probe?) =>
    parseProblem(`format: 1
dimensionless: true
materials: { tissue: { conductivity: 1 } }
geometry:
  shape: outline
  material: tissue
  outline:
${pieces.map((piece) => `    - ${piece}`).join('\n')}
  holes:${holes.map((piece) => `\n    - [${piece}]`).join('') || ' []'}
boundaries: { held: { temperature: 1 } }
${probe ? `output: { probes: { spot: ${probe} } }` : ''}`);

  test.each([
    [/line "held" ends at \(0, 1\)/, 8, [held('[[0, 0], [1, 0], [0, 1]]')]],
    [/"held" crosses or touches itself at \(0.5, 0.5\)/, 8, [held('[[0, 0], [1, 1], [1, 0], [0, 1], [0, 0]]')]],
    [/touches itself at \(1, 0\)/, 8, [held('[[0, 0], [2, 0], [2, 2], [1, 0], [0, 2], [0, 0]]')]],
    [/touches itself/, 8, [held('[[0, 0], [2, 0], [1, 0], [1, 1], [0, 0]]')]],
    [/arc crosses or touches the line "held" \(line 8\)/, 9, [held('[[1, 0], [0.99, 1], [0, 1]]'), quarter]],
    [/arc crosses or touches/, 9, [held('[[1, 0], [0.9998, 1], [0, 1]]'), quarter]],
    [/no length at \(1, 0\)/, 8, [held('[[0, 0], [1, 0], [1, 0], [0, 1], [0, 0]]')]],
    [/no area/, 7, [held('[[0, 0], [1, 1], [0, 0]]')]],
    [/no area/, 7, [held('[[1, 1], [1, 1]]')]],
    [/lies outside the outline/, 10, SQUARE, [round(6, 2, 1)]],
    [/lies outside the outline/, 10, SQUARE, [round(2, 2, 9)]],
    [/circle "bore" crosses or touches the line "held" \(line 8\)/, 10, SQUARE, [round(3.0001, 2, 1)]],
    [/reaches outside/, 10, SQUARE, [round(3, 2, 1)]],
    [/overlaps.*\(line 10\)/, 11, SQUARE, [round(1, 1, 0.5), round(1.6, 1.8, 0.5)]],
    [/overlaps/, 11, SQUARE, [round(2, 2, 1), round(2, 2, 1)]],
    [/inside hole 1/, 11, SQUARE, [round(2, 2, 1), round(2, 2, 0.5)]],
    [/around hole 1/, 11, SQUARE, [round(2, 2, 0.5), round(2, 2, 1)]],
    [/no length/, 10, SQUARE, [round(2, 2, 1e-12)]],
    [/out of hole 1/, 12, SQUARE, [round(2, 2, 1)], '[2.6, 2.79999]'],
    [/inside the outline/, 11, SQUARE, [], '[4.00001, 1]'],
  ])('refuses with %s on line %d', (message, line, ...input) => {
    const fault = faultOf(() => read(...input));
    expect(fault.message).toMatch(message);
    expect(fault.location.line).toBe(line);
  });

  test('accepts cusps, narrow gaps, rounded joints and probes on the boundary', () => {
    const cornersOf = (problem) => outlineOf(problem.geometry).corners;
    expect(cornersOf(read([held('[[1, 0], [1, 1], [0, 1]]'), quarter]))).toHaveLength(3);
    expect(cornersOf(read([held('[[1, 0], [0.9999999, 1], [0, 1]]'), quarter]))[0].angle).toBeCloseTo(0, 6);
    expect(read(SQUARE, [round(2.999999, 2, 1)]).geometry.holes).toHaveLength(1);
    expect(read(SQUARE, [round(2, 2, 1)], '[2.6, 2.8]').output.probes.spot).toEqual([2.6, 2.8]);
    const eighth = '{ arc: { center: [0, 0], radius: 1, from: 0 deg, to: 45 deg } }';
    for (const { before, after } of cornersOf(read([held('[[0.707107, 0.707107], [0, 0], [1, 0]]'), eighth]))) {
      expect(distance(pointOn(before, 1 - 1e-12), pointOn(after, 1e-12))).toBeLessThan(1e-11);
    }
  });
});
