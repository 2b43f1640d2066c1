import { expect } from 'vitest';
import { boundaryOf, determinantOf, mapOf, REFERENCE_CELLS, verticesOfSide } from '@thermolag/core/internal';

export const { PI } = Math;

export const line = (name, ...points) => ({ kind: 'line', name, points });
export const polygon = (name, ...points) => line(name, ...points, points[0]);
export const circle = (name, center, radius) => ({ kind: 'circle', name, center, radius });
export const ellipse = (name, center, radii) => ({ kind: 'ellipse', name, center, radii });
export const arc = (name, center, radius, from, to) => ({ kind: 'arc', name, center, radius, from, to });
export const body = (outline, ...holes) => ({ shape: 'outline', material: { name: 'tissue' }, outline, holes });

/** From "x y, x y, ...". */
export const points = (text) => text.split(',').map((pair) => pair.trim().split(' ').map(Number));

const wedge = (angle) =>
  body([line('cut', [Math.cos(angle), Math.sin(angle)], [0, 0], [1, 0]), arc('rim', [0, 0], 1, 0, angle)]);

/** Each with its area. */
export const SHAPES = {
  disc: [body([circle('rim', [0, 0], 1)]), PI],
  ell: [body([polygon('edge', ...points('0 0, 0 1, -1 1, -1 -1, 1 -1, 1 0'))]), 3],
  ring: [
    body([
      line('cut', [0, 2], [0, 1]),
      arc('inner', [0, 0], 1, PI / 2, 0),
      line('cut', [1, 0], [2, 0]),
      arc('outer', [0, 0], 2, 0, PI / 2),
    ]),
    0.75 * PI,
  ],
  vessels: [
    body(
      [ellipse('skin', [0, 0], [2, 1])],
      [circle('artery', [-0.5, 0], 0.2)],
      [ellipse('vein', [0.5, 0], [0.1, 0.6])],
    ),
    1.9 * PI,
  ],
  needle: [body([ellipse('rim', [0, 0], [1, 0.01])]), 0.01 * PI],
  gap: [body([circle('rim', [0, 0], 1)], [circle('hole', [0.29994, 0.39992], 0.5)]), 0.75 * PI],
  slit: [
    body([polygon('edge', ...points('0 0, 2 0, 2 1, 0 1'))], [ellipse('slit', [1, 0.4], [0.5, 1e-4])]),
    2 - 5e-5 * PI,
  ],
  notch: [wedge(2 * PI - 1e-3), PI - 5e-4],
};

/** With corners sharper than any good triangle. */
export const SHARP_SHAPES = {
  wedge: [wedge(0.01), 0.005],
  sliver: [body([polygon('edge', ...points('0 0, 1 0, 0.3 0.02'))]), 0.01],
  spandrel: [body([line('edge', [1, 0], [1, 1], [0, 1]), arc('rim', [0, 0], 1, PI / 2, 0)]), 1 - PI / 4],
  horn: [
    body([arc('outer', [0, 0], 1, 0, PI), line('cut', [-1, 0], [-0.6, 0]), arc('inner', [0.2, 0], 0.8, PI, 0)]),
    0.18 * PI,
  ],
};

/** Gauss's rule on [0, 1], by Newton's method on the Legendre polynomial. */
function gauss(count) {
  return Array.from({ length: count }, (_, i) => {
    let [x, slope] = [Math.cos((PI * (i + 0.75)) / (count + 0.5)), 0];
    for (let step = 0; step < 8; step++) {
      let [previous, value] = [1, x];
      for (let n = 2; n <= count; n++) [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return [(1 + x) / 2, 1 / ((1 - x * x) * slope ** 2)];
  });
}

/** A tensor rule, collapsed onto the simplex where the cell has one. */
function ruleOn(kind, count) {
  const simplexAxes = { triangle: 2, prism: 2, tetrahedron: 3 }[kind] ?? 0;
  let rule = [[[], 1]];
  for (const axis of REFERENCE_CELLS[kind].vertices[0].keys()) {
    rule = rule.flatMap(([point, weight]) => {
      const room = axis < simplexAxes ? point.reduce((rest, x) => rest - x, 1) : 1;
      return gauss(count).map(([x, w]) => [[...point, room * x], weight * room * w]);
    });
  }
  return rule;
}

/** The area or volume; NaN if a cell is inverted anywhere. */
export function measureOf(mesh, count = 6) {
  const [position, jacobian, rules] = [new Float64Array(3), new Float64Array(9), {}];
  return mesh.cells.reduce((total, { kind, curved }, cell) => {
    const [map, order] = [mapOf(mesh, cell), curved ? count : 2];
    let sum = 0;
    for (const [reference, weight] of (rules[kind + order] ??= ruleOn(kind, order))) {
      map(reference, position, jacobian);
      const determinant = determinantOf(jacobian, mesh.dimension);
      sum += determinant > 0 ? weight * determinant : NaN;
    }
    return total + sum;
  }, 0);
}

export function imageOf(mesh, cell, reference) {
  const position = new Float64Array(mesh.dimension);
  mapOf(mesh, cell)(reference, position, new Float64Array(mesh.dimension ** 2));
  return [...position];
}

export const distance = (a, b) => Math.hypot(...a.map((x, i) => x - b[i]));
export const meanOf = (list) => list[0].map((_, i) => list.reduce((sum, point) => sum + point[i], 0) / list.length);

export function middleOfSide(mesh, { cell, side }) {
  const { vertices, sides } = REFERENCE_CELLS[mesh.cells[cell].kind];
  return imageOf(mesh, cell, meanOf(sides[side].map((corner) => vertices[corner])));
}

export function sidesOf(mesh, { vertices }) {
  return vertices.map((vertex, i) => distance(mesh.vertices[vertex], mesh.vertices[vertices.at(i - 1)]));
}

/** In degrees. */
export function smallestAngle(mesh) {
  return mesh.cells.reduce((least, cell) => {
    const [a, b, c] = sidesOf(mesh, cell).sort((p, q) => p - q);
    return Math.min(least, (Math.acos((b * b + c * c - a * a) / (2 * b * c)) * 180) / PI);
  }, 60);
}

/** The unshared sides are the listed boundary, so that no vertex hangs; and no vertex is idle. */
export function expectConforming(mesh) {
  const list = (facets) => facets.map((facet) => verticesOfSide(mesh.cells[facet.cell], facet.side).join()).sort();
  expect(list(mesh.boundary)).toEqual(list(boundaryOf(mesh.cells)));
  expect(new Set(mesh.cells.flatMap(({ vertices }) => vertices)).size).toBe(mesh.vertices.length);
}

/** A star of lines and arcs that may cross itself, with round holes that may too. */
export function randomBody(random) {
  const count = 3 + Math.floor(10 * random());
  const corners = Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [(2 * PI * (i + 0.95 * random())) / count, 0.1 + random()];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  if (random() < 0.5) corners.reverse();
  const outline = corners.map((a, i) => {
    const b = corners[(i + 1) % count];
    if (random() < 0.5) return { line: [a, b] };
    const sweep = (random() < 0.5 ? -1 : 1) * (0.05 + 3 * random() ** 2);
    const rise = 0.5 / Math.tan(sweep / 2);
    const center = [(a[0] + b[0]) / 2 - rise * (b[1] - a[1]), (a[1] + b[1]) / 2 + rise * (b[0] - a[0])];
    const from = Math.atan2(a[1] - center[1], a[0] - center[0]);
    return { arc: { center, radius: distance(a, center), from, to: from + sweep } };
  });
  const holes = Array.from({ length: Math.floor(3 * random()) }, () => [
    {
      ellipse: {
        center: [0.6 * random() - 0.3, 0.6 * random() - 0.3],
        radii: [0.002 + 0.15 * random(), 0.002 + 0.15 * random()],
      },
    },
  ]);
  outline[0].name = 'held';
  return { outline, holes };
}

export const problemWith = (geometry) => `
format: 1
dimensionless: true
materials: { tissue: { conductivity: 1 } }
geometry: ${JSON.stringify({ shape: 'outline', material: 'tissue', ...geometry })}
boundaries: { held: { temperature: 1 } }`;

/** Park and Miller's generator. */
export function seeded(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
