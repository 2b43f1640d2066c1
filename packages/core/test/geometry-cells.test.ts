import { describe, expect, test } from 'vitest';
import {
  boundaryOf,
  extrude,
  locatorOf,
  mapOf,
  quadrangulate,
  REFERENCE_CELLS,
  refine,
  refineWhere,
  sideKey,
  triangulate,
  verticesOfSide,
} from '@thermolag/core/internal';
import {
  distance,
  expectConforming,
  imageOf,
  meanOf,
  measureOf,
  middleOfSide,
  PI,
  seeded,
  SHAPES,
  smallestAngle,
} from './geometry-fixtures.js';

const ring = triangulate(SHAPES.ring[0], () => Infinity);
const AREA = SHAPES.ring[1];

/** The unit cube as six tetrahedra round its diagonal. */
function cube() {
  const cells = ['0126', '0236', '0376', '0746', '0456', '0516'].map((word) => ({
    kind: 'tetrahedron',
    vertices: Array.from(word, Number),
  }));
  return {
    dimension: 3,
    vertices: REFERENCE_CELLS.hexahedron.vertices,
    cells,
    boundary: boundaryOf(cells, () => ['wall']),
  };
}

const MESHES = {
  triangle: [ring, AREA],
  quadrilateral: [quadrangulate(ring), AREA],
  prism: [extrude(ring, [0, 0.5, 2]), 2 * AREA],
  hexahedron: [extrude(quadrangulate(ring), [0, 2]), 2 * AREA],
  tetrahedron: [cube(), 1],
};

/** Zero on the boundary of that name. */
const LEVELS = {
  cut: ([x, y]) => x * y,
  inner: ([x, y]) => Math.hypot(x, y) - 1,
  outer: ([x, y]) => Math.hypot(x, y) - 2,
  'z-min': (point) => point[2],
  'z-max': (point) => point[2] - 2,
  wall: (point) => Math.max(...point.map((x) => Math.abs(x - 0.5))) - 0.5,
};

function expectExact(mesh, measure) {
  expect(Math.abs(measureOf(mesh) / measure - 1)).toBeLessThan(1e-13);
  expectConforming(mesh);
  const misses = mesh.boundary.map((facet) => Math.abs(LEVELS[facet.names[0]](middleOfSide(mesh, facet))));
  expect(Math.max(...misses)).toBeLessThan(1e-14);
  const middles = new Map();
  let gap = 0;
  mesh.cells.forEach(({ kind, vertices }, cell) => {
    REFERENCE_CELLS[kind].vertices.forEach((corner, i) => {
      gap = Math.max(gap, distance(imageOf(mesh, cell, corner), mesh.vertices[vertices[i]]));
    });
    for (const side of REFERENCE_CELLS[kind].sides.keys()) {
      const [key, middle] = [sideKey(verticesOfSide(mesh.cells[cell], side)), middleOfSide(mesh, { cell, side })];
      gap = Math.max(gap, distance(middle, middles.get(key) ?? middle));
      middles.set(key, middle);
    }
  });
  expect(gap).toBeLessThan(1e-14);
}

function randomReference(kind, random) {
  const { vertices } = REFERENCE_CELLS[kind];
  const weights = vertices.map(() => random() ** 4);
  const total = weights.reduce((a, b) => a + b);
  return vertices[0].map((_, axis) =>
    vertices.reduce((sum, vertex, i) => sum + (weights[i] / total) * vertex[axis], 0),
  );
}

describe.each(Object.entries(MESHES))('a mesh of the %s', (kind, [coarse, measure]) => {
  const mesh = refine(coarse);
  const { dimension } = mesh;

  test('stays exact, conforming and named when refined', () => {
    expect(mesh.cells).toHaveLength(coarse.cells.length * 2 ** dimension);
    for (const level of [coarse, mesh]) expectExact(level, measure);
    if (dimension === 2 || kind === 'tetrahedron') expectExact(refine(mesh), measure);
  });

  test('has Jacobians that match finite differences', () => {
    const [random, jacobian, step] = [seeded(3), new Float64Array(dimension ** 2), 1e-5];
    for (const cell of mesh.cells.keys()) {
      const reference = randomReference(kind, random);
      mapOf(mesh, cell)(reference, new Float64Array(dimension), jacobian);
      const differences = Array.from(jacobian, (_, index) => {
        const [i, j] = [Math.floor(index / dimension), index % dimension];
        const at = (shift) => imageOf(mesh, cell, reference.with(j, reference[j] + shift))[i];
        return (at(step) - at(-step)) / (2 * step);
      });
      expect(distance(differences, jacobian)).toBeLessThan(1e-9);
    }
  });

  test('locates points inside it, on its boundary and just outside', () => {
    const [locate, random] = [locatorOf(coarse), seeded(11)];
    const miss = (point) => {
      const found = locate(point);
      return found ? distance(imageOf(coarse, found.cell, found.reference), point) : Infinity;
    };
    for (const cell of mesh.cells.keys())
      expect(miss(imageOf(mesh, cell, randomReference(kind, random)))).toBeLessThan(1e-14);
    for (const vertex of mesh.vertices)
      expect(miss(vertex.map((x) => x + 1e-9 * (random() - 0.5)))).toBeLessThan(9e-10);
    for (const facet of mesh.boundary) {
      const centre = imageOf(mesh, facet.cell, meanOf(REFERENCE_CELLS[kind].vertices));
      expect(miss(middleOfSide(mesh, facet).map((x, i) => x + 1e-6 * (x - centre[i])))).toBe(Infinity);
    }
  });
});

test('with slack, a point on a circle is found at the nearest point of its polygon', () => {
  const disc = triangulate(SHAPES.disc[0], () => Infinity);
  const octagon = { ...disc, cells: disc.cells.map((cell) => ({ ...cell, curved: undefined })) };
  const point = [Math.cos(0.2), Math.sin(0.2)];
  const gap = Math.cos(PI / 8 - 0.2) - Math.cos(PI / 8);
  expect(locatorOf(octagon, 0.99 * gap)(point)).toBeUndefined();
  const { cell, reference } = locatorOf(octagon, 1.01 * gap)(point);
  expect(distance(imageOf(octagon, cell, reference), point)).toBeCloseTo(gap, 14);
});

describe('bisection', () => {
  const toward = (mesh, point) =>
    refineWhere(mesh, ({ vertices }) => vertices.some((i) => distance(mesh.vertices[i], point) === 0));

  test('toward a corner stays local, and keeps half the smallest angle', () => {
    let mesh = ring;
    for (let pass = 0; pass < 40; pass++) mesh = toward(mesh, [1, 0]);
    expectExact(mesh, AREA);
    expect(mesh.vertices.filter((vertex) => distance(vertex, [1, 0]) < 1e-5).length).toBeGreaterThan(3);
    expect(mesh.cells.length).toBeLessThan(400);
    expect(smallestAngle(mesh)).toBeGreaterThan(14);
  });

  test.each(['triangle', 'tetrahedron'])('of any %s conforms', (kind) => {
    const random = seeded(5);
    let mesh = refine(MESHES[kind][0]);
    for (let pass = 0; pass < 5; pass++) mesh = refineWhere(mesh, () => random() < 0.2);
    expect(mesh.cells.length).toBeGreaterThan(200);
    expectExact(mesh, MESHES[kind][1]);
  });
});

test('what cannot be done is refused', () => {
  expect(() => refineWhere(MESHES.prism[0], () => true)).toThrow(/not a prism/);
  expect(() => extrude(ring, [0, 1, 1])).toThrow(/increasing/);
  expect(() => quadrangulate(cube())).toThrow(/plane/);
});
