import { describe, expect, test } from 'vitest';
import { InputError, parseProblem } from '@thermolag/core';
import { areaOf, outlineOf, triangulate } from '@thermolag/core/internal';
import {
  arc,
  body,
  circle,
  distance,
  expectConforming,
  imageOf,
  line,
  measureOf,
  middleOfSide,
  PI,
  problemWith,
  randomBody,
  seeded,
  SHAPES,
  SHARP_SHAPES,
  sidesOf,
  smallestAngle,
} from './geometry-fixtures.js';

function expectFilled(mesh, area, holes) {
  expect(Math.abs(measureOf(mesh) / area - 1)).toBeLessThan(1e-12);
  expectConforming(mesh);
  expect(2 * mesh.vertices.length - mesh.cells.length - mesh.boundary.length).toBe(2 - 2 * holes);
}

describe.each([Infinity, 0.1])('at size %d', (size) => {
  test.each(Object.entries({ ...SHAPES, ...SHARP_SHAPES }))('the %s is filled exactly', (name, [geometry, area]) => {
    const mesh = triangulate(geometry, () => size);
    expectFilled(mesh, area, geometry.holes.length);
    expect(Math.max(...mesh.cells.flatMap((cell) => sidesOf(mesh, cell)))).toBeLessThanOrEqual(size);
    if (name in SHAPES) expect(smallestAngle(mesh)).toBeGreaterThan(27.999);
    else expect(mesh.cells.length).toBeLessThan(400);
  });
});

test('a coarse mesh has few triangles, and is the same each time', () => {
  expect(triangulate(SHAPES.disc[0], () => Infinity).cells).toHaveLength(8);
  const [first, second] = [0, 1].map(() => triangulate(SHAPES.vessels[0], () => 0.3));
  expect(second.vertices).toEqual(first.vertices);
});

test('named sides lie on their curves', () => {
  const mesh = triangulate(SHAPES.ring[0], () => 0.7);
  for (const facet of mesh.boundary) {
    const [x, y] = middleOfSide(mesh, facet);
    const miss = { cut: x * y, inner: Math.hypot(x, y) - 1, outer: Math.hypot(x, y) - 2 }[facet.names[0]];
    expect(Math.abs(miss)).toBeLessThan(2e-15);
  }
});

test('curved maps are analytic: integrals converge exponentially, and vertices are met', () => {
  const mesh = triangulate(SHAPES.disc[0], () => Infinity);
  const errors = [2, 4, 6].map((count) => Math.abs(measureOf(mesh, count) - PI));
  expect(errors[1]).toBeLessThan(1e-4 * errors[0]);
  expect(errors[2]).toBeLessThan(1e-13);
  mesh.cells.forEach(({ vertices }, cell) => {
    expect(distance(imageOf(mesh, cell, [0, 1]), mesh.vertices[vertices[2]])).toBeLessThan(1e-15);
  });
});

test.each([
  ['ell', [0, 0]],
  ['notch', [0, 0]],
  ['ring', [0, 1]],
  ['wedge', [0, 0]],
])('the %s grades by a million toward a corner', (name, corner) => {
  const [geometry, area] = SHAPES[name] ?? SHARP_SHAPES[name];
  const mesh = triangulate(geometry, (point) => 1e-6 + distance(point, corner));
  expectFilled(mesh, area, 0);
  const atCorner = mesh.cells.filter(({ vertices }) =>
    vertices.some((i) => distance(mesh.vertices[i], corner) < 1e-15),
  );
  expect(Math.max(...atCorner.flatMap((cell) => sidesOf(mesh, cell)))).toBeLessThan(1.001e-6);
  expect(mesh.cells.length).toBeLessThan(2000);
  if (name in SHAPES) expect(smallestAngle(mesh)).toBeGreaterThan(27.999);
});

test.each(['spandrel', 'horn'])('grading into the cusp of the %s stops before the digits run out', (name) => {
  const [geometry, area] = SHARP_SHAPES[name];
  const mesh = triangulate(geometry, (point) => distance(point, [1, 0]));
  expectFilled(mesh, area, 0);
  expect(mesh.cells.length).toBeLessThan(400);
});

test('a size of zero at a point stops at the resolution, and one that is no length is refused', () => {
  const [geometry, area] = SHAPES.ell;
  expectFilled(
    triangulate(geometry, (point) => Math.hypot(...point)),
    area,
    0,
  );
  expect(() => triangulate(geometry, () => NaN)).toThrow(/no length/);
});

test.each([
  [1e-9, 0, 1e-13],
  [1e9, 0, 1e-13],
  [1e-9, 1e-3, 1e-9],
  [1, -1e7, 1e-8],
])('a body of size %d at %d is meshed as well as any', (scale, offset, roundOff) => {
  const at = (x, y) => [offset + scale * x, offset + scale * y];
  const outline = [line('cut', at(0, 2), at(0, 0), at(2, 0)), arc('rim', at(0, 0), 2 * scale, 0, PI / 2)];
  const mesh = triangulate(body(outline, [circle('hole', at(0.8, 1), 0.2 * scale)]), () => 0.3 * scale);
  expect(Math.abs(measureOf(mesh) / scale ** 2 / (0.96 * PI) - 1)).toBeLessThan(roundOff);
  expect(smallestAngle(mesh)).toBeGreaterThan(27.999);
});

test('each random outline that is accepted is filled exactly', () => {
  const random = seeded(2024);
  let accepted = 0;
  for (let trial = 0; trial < 150; trial++) {
    const [text, size] = [problemWith(randomBody(random)), 0.1 / random() ** 2];
    let geometry;
    try {
      ({ geometry } = parseProblem(text));
    } catch (error) {
      if (error instanceof InputError && /crosses|hole lies/.test(error.message)) continue;
      throw error;
    }
    accepted++;
    const { loops, corners } = outlineOf(geometry);
    const mesh = triangulate(geometry, () => size);
    expectFilled(mesh, areaOf(loops.flat()), geometry.holes.length);
    if (corners.every(({ angle }) => angle > PI / 5)) expect(smallestAngle(mesh)).toBeGreaterThan(27.999);
  }
  expect(accepted).toBeGreaterThan(40);
});
