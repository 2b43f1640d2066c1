// Elements and cells alike are patches: parts of the cells of a coarse mesh, which need not conform.
import { combinations, FACTORS, range, referenceOf, type Shape } from '../elements/shapes.js';
import { distanceBetween } from '../geometry/box-tree.js';
import { meanOf } from '../geometry/cell-map.js';
import type { CellMap } from '../geometry/cell-mesh.js';
import type { Point } from '../problem/geometry-types.js';

export interface Patch {
  readonly shape: Shape;
  /** The coarse cell that it lies in or on, and that cell's map. */
  readonly cell: number;
  readonly map: CellMap;
  /** In that cell's reference coordinates, in the order of the shape's vertices. */
  readonly corners: readonly Point[];
  /** Of the boundaries that it is part of. */
  readonly names: readonly string[];
}

/** Every shape is an image of the unit cube. These are its vertices at the cube's, the first axis running fastest. */
const ON_CUBE: Readonly<Record<Shape, readonly number[]>> = {
  line: [0, 1],
  triangle: [0, 1, 2, 2],
  quadrilateral: [0, 1, 3, 2],
  tetrahedron: [0, 1, 2, 2, 3, 3, 3, 3],
  prism: [0, 1, 2, 2, 3, 4, 5, 5],
  hexahedron: [0, 1, 3, 2, 4, 5, 7, 6],
};

const CUBES: readonly Shape[] = ['line', 'line', 'quadrilateral', 'hexahedron'];

export const axesOf = (shape: Shape): number => Math.log2(ON_CUBE[shape].length);

/** Every way to take one item from each list, the first list running fastest. */
export function lattice<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return combinations(lists.toReversed()).map((picks) => picks.reverse());
}

/** The point between a shape's corners that has the parameters u in the unit cube. */
export function blend(shape: Shape, corners: readonly Point[], u: Point): number[] {
  const point = corners[0].map(() => 0);
  ON_CUBE[shape].forEach((vertex, corner) => {
    let weight = 1;
    for (let axis = 0; axis < u.length; axis++) weight *= (corner >> axis) & 1 ? u[axis] : 1 - u[axis];
    for (let i = 0; i < point.length; i++) point[i] += weight * corners[vertex][i];
  });
  return point;
}

/** The parameters in the unit cube of a point of a shape's reference cell. */
export function parametersOf(shape: Shape, reference: Point): Point {
  return reference.map((x, axis) => {
    const room = reference.slice(axis + 1, FACTORS[shape][0]).reduce((rest, later) => rest - later, 1);
    return room > 0 ? Math.min(1, Math.max(0, x / room)) : 0;
  });
}

const [position, jacobian] = [new Float64Array(3), new Float64Array(9)];

export function placeOn({ shape, map, corners }: Patch, u: Point): Point {
  const reference = blend(shape, corners, u);
  map(reference, position, jacobian);
  return reference.map((_, i) => position[i]);
}

/** Of a boundary patch: it points out of the body, and its length is the measure per unit of the parameters. */
export function normalOn({ shape, map, corners }: Patch, u: Point): Point {
  map(blend(shape, corners, u), position, jacobian);
  const [a, b = [0, 0, 1]] = u.map((_, axis) => {
    const [from, to] = [0, 1].map((end) => blend(shape, corners, u.with(axis, end)));
    return from.map((_, i) => from.reduce((sum, x, j) => sum + jacobian[i * from.length + j] * (to[j] - x), 0));
  });
  const third = a[2] ?? 0;
  return [a[1] * b[2] - third * b[1], third * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]].slice(0, a.length);
}

/** Through its middle, along each axis. */
export function lengthsOf(patch: Patch): number[] {
  const middle = range(axesOf(patch.shape)).map(() => 0.5);
  const centre = placeOn(patch, middle);
  return middle.map((_, axis) =>
    [0, 1].reduce((sum, end) => sum + distanceBetween(centre, placeOn(patch, middle.with(axis, end))), 0),
  );
}

function partOf(patch: Patch, cornerAt: (vertex: Point) => Point): Patch {
  const shape = CUBES[axesOf(patch.shape)];
  return { ...patch, shape, corners: referenceOf(shape).vertices.map(cornerAt) };
}

/** A quadrilateral or hexahedron at each vertex of a triangle or tetrahedron, or at each upright edge of a prism. */
function quarters(patch: Patch): Patch[] {
  const { shape, corners } = patch;
  const count = FACTORS[shape][0] + 1;
  return range(count).map((vertex) => {
    const others = range(count - 1).map((i) => (vertex + 1 + i) % count);
    // Turning the four vertices of a tetrahedron by one turns it inside out.
    if (count === 4 && vertex % 2 === 1) others.reverse();
    return partOf(patch, (corner) => {
      const level = shape === 'prism' ? count * corner[2] : 0;
      return meanOf([vertex, ...others.filter((_, axis) => corner[axis])].map((own) => corners[own + level]));
    });
  });
}

/** Cuts a patch across an axis at these parameters. A triangle or tetrahedron is first cut into cubes instead. */
export function cut(patch: Patch, axis: number, places: readonly number[]): Patch[] {
  const { shape, corners } = patch;
  const [simplexAxes] = FACTORS[shape];
  if (simplexAxes > 1 && axis < simplexAxes) return quarters(patch);
  const ends = [0, ...places, 1];
  return ends.slice(1).map((to, i) => ({
    ...patch,
    corners: referenceOf(shape).vertices.map((vertex) =>
      blend(shape, corners, parametersOf(shape, vertex).with(axis, vertex[axis] ? to : ends[i])),
    ),
  }));
}

/** Cuts a patch into so many equal parts along each axis. */
export function divide(patch: Patch, counts: readonly number[]): Patch[] {
  if (counts.every((count) => count === 1)) return [patch];
  if (FACTORS[patch.shape][0] > 1) {
    const halved = counts.map((count, axis) => (axis < FACTORS[patch.shape][0] ? Math.ceil(count / 2) : count));
    return quarters(patch).flatMap((quarter) => divide(quarter, halved));
  }
  return lattice(counts.map(range)).map((index) =>
    partOf(patch, (vertex) =>
      blend(
        patch.shape,
        patch.corners,
        vertex.map((x, axis) => (index[axis] + x) / counts[axis]),
      ),
    ),
  );
}
