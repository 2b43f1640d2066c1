import type { Point } from '@thermolag/core';
import { mapOf, type Cell, type CellMesh } from '@thermolag/core/internal';

export const minus = (a: Point, b: Point): Point => a.map((x, axis) => x - b[axis]);
export const dot = (a: Point, b: Point): number => a.reduce((sum, x, axis) => sum + x * b[axis], 0);
export const distance = (a: Point, b: Point): number =>
  Math.sqrt(a.reduce((sum, x, axis) => sum + (x - b[axis]) ** 2, 0));

export function cornersOf(mesh: CellMesh, { vertices }: Cell): Point[] {
  return vertices.map((vertex) => mesh.vertices[vertex]);
}

export function diameterOf(mesh: CellMesh, cell: Cell): number {
  const corners = cornersOf(mesh, cell);
  let longest = 0;
  for (let i = 0; i < corners.length; i++)
    for (let j = 0; j < i; j++) longest = Math.max(longest, distance(corners[i], corners[j]));
  return longest;
}

/** The images of points of a cell's reference cell. */
export function imagesIn(mesh: CellMesh, cell: number, references: readonly Point[]): Point[] {
  const [map, position, jacobian] = [mapOf(mesh, cell), new Float64Array(mesh.dimension), new Float64Array(9)];
  return references.map((reference) => {
    map(reference, position, jacobian);
    return [...position];
  });
}

/** From a point to the nearest of the probes, within the point's own coordinates. */
export function distanceToProbes(point: Point, probes: readonly Point[]): number {
  return probes.reduce((least, probe) => Math.min(least, distance(point, probe)), Infinity);
}
