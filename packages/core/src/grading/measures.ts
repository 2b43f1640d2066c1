import { boxAround, distanceBetween, widthsOf } from '../geometry/box-tree.js';
import type { Cell, CellMesh } from '../geometry/cell-mesh.js';
import type { Point } from '../problem/geometry-types.js';

export const minus = (a: Point, b: Point): Point => a.map((x, axis) => x - b[axis]);
export const dot = (a: Point, b: Point): number => a.reduce((sum, x, axis) => sum + x * b[axis], 0);

/** The largest distance between two of the points. */
export function spanOf(points: readonly Point[]): number {
  let longest = 0;
  for (let i = 0; i < points.length; i++)
    for (let j = 0; j < i; j++) longest = Math.max(longest, distanceBetween(points[i], points[j]));
  return longest;
}

export function cellDiameter(mesh: CellMesh, { vertices }: Cell): number {
  return spanOf(vertices.map((vertex) => mesh.vertices[vertex]));
}

/** From a point to the nearest of the probes, within the point's own coordinates. */
export function distanceToProbes(point: Point, probes: readonly Point[]): number {
  return probes.reduce((least, probe) => Math.min(least, distanceBetween(point, probe)), Infinity);
}

export function extentOf({ vertices }: CellMesh): number {
  return Math.max(...widthsOf(boxAround(vertices)));
}
