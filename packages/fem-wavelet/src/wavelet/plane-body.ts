import type { Problem } from '@thermolag/core';
import {
  landmarksAlong,
  locatorOf,
  mapOf,
  outlineOf,
  quadrangulate,
  sideKey,
  triangulate,
  verticesOfSide,
  type CellMesh,
} from '@thermolag/core/internal';
import type { Landmark, LayeredGeometry } from '@thermolag/core/toolkit';
import { blockMesh } from './blocks.js';
import { divide, type Body, type Side } from './body.js';
import { upTo } from './element.js';

type PlaneGeometry = Exclude<Problem['geometry'], LayeredGeometry>;

/** The sides of a quadrilateral cell, in its own order. */
const SIDES: readonly Omit<Side, 'patch'>[] = [
  { axis: 1, end: 0 },
  { axis: 0, end: 1 },
  { axis: 1, end: 1 },
  { axis: 0, end: 0 },
];

/** An element is about this fraction of the body, and at most this many widths of the narrowest peak in the data. */
const [OF_BODY, OF_PEAK] = [0.4, 8];

function quadrilateralsOf(geometry: PlaneGeometry): { mesh: CellMesh; slack: number } {
  if (geometry.shape === 'mesh') {
    const { mesh } = geometry;
    return { mesh: mesh.cells.every(({ kind }) => kind === 'quadrilateral') ? mesh : quadrangulate(mesh), slack: 0 };
  }
  const outline = outlineOf(geometry);
  const mesh = blockMesh(outline, geometry.material) ?? quadrangulate(triangulate(geometry, () => outline.size));
  return { mesh, slack: 2 * outline.slack };
}

/** For each cell and each of its axes, the longest side among all that must be cut alike with it. */
function stripWidths({ vertices, cells }: CellMesh): number[][] {
  const widths = new Map<string, number>();
  const keys = cells.map((cell) =>
    upTo(4).map((side) => {
      const ends = verticesOfSide(cell, side);
      const [a, b] = ends.map((vertex) => vertices[vertex]);
      widths.set(sideKey(ends), Math.hypot(a[0] - b[0], a[1] - b[1]));
      return sideKey(ends);
    }),
  );
  const opposites = keys.flatMap((sides) => [0, 1].map((axis) => [sides[axis], sides[axis + 2]]));
  for (let settled = false; !settled;) {
    settled = true;
    for (const pair of opposites) {
      const [a, b] = pair.map((key) => widths.get(key) as number);
      if (a === b) continue;
      for (const key of pair) widths.set(key, Math.max(a, b));
      settled = false;
    }
  }
  return keys.map((sides) => [0, 1].map((axis) => widths.get(sides[axis]) as number));
}

/** The span of the mesh along an axis, from the corners and the middles of its cells' sides. */
function extentOf(mesh: CellMesh, axis: number): [number, number] {
  const [position, jacobian] = [new Float64Array(2), new Float64Array(4)];
  let [from, to] = [Infinity, -Infinity];
  for (const { cell, side } of mesh.boundary) {
    for (const along of [0, 0.5, 1]) {
      mapOf(mesh, cell)([along, along].with(SIDES[side].axis, SIDES[side].end), position, jacobian);
      [from, to] = [Math.min(from, position[axis]), Math.max(to, position[axis])];
    }
  }
  return [from, to];
}

/** A patch for each quadrilateral of an outline or a mesh, with so many elements along each side if that is given. */
export function planeBody(problem: Problem, geometry: PlaneGeometry, elements?: number): Body {
  const { mesh, slack } = quadrilateralsOf(geometry);
  const extents = [0, 1].map((axis) => extentOf(mesh, axis));
  const landmarks: Landmark[] = extents.flatMap(([from, to], axis) =>
    landmarksAlong(problem, geometry.coordinates[axis], from, to),
  );
  const length = Math.min(
    OF_BODY * Math.max(...extents.map(([from, to]) => to - from)),
    ...landmarks.filter(({ width }) => width > 0).map(({ width }) => OF_PEAK * width),
  );
  const widths = stripWidths(mesh);
  const locator = locatorOf(mesh, slack);
  return {
    patches: mesh.cells.map(({ material, vertices: [a, b, c, d] }, cell) => ({
      material,
      map: mapOf(mesh, cell),
      corners: [a, b, d, c],
      cuts: widths[cell].map((width) => divide([0, 1], elements ?? Math.max(1, Math.ceil(width / length - 0.2)))),
    })),
    faces: mesh.boundary.flatMap(({ cell, side, names }) =>
      names.map((name) => ({ patch: cell, ...SIDES[side], name })),
    ),
    contacts: [],
    girth: () => 1,
    locate(point) {
      const found = locator(point);
      return found && { patch: found.cell, reference: found.reference };
    },
    rough: landmarks.some(({ width }) => width === 0),
  };
}
