import { REFERENCE_CELLS, type CellKind } from '../geometry/cell-mesh.js';
import type { Point } from '../problem/geometry-types.js';

export type Shape = CellKind | 'line';

/** Every shape is a product of simplices of these dimensions, so all that follows is written for a simplex alone. */
export const FACTORS: Readonly<Record<Shape, readonly number[]>> = {
  line: [1],
  triangle: [2],
  quadrilateral: [1, 1],
  tetrahedron: [3],
  prism: [2, 1],
  hexahedron: [1, 1, 1],
};

export interface Reference {
  readonly vertices: readonly Point[];
  readonly sides: readonly (readonly number[])[];
}

export function referenceOf(shape: Shape): Reference {
  return shape === 'line' ? { vertices: [[0], [1]], sides: [[0], [1]] } : REFERENCE_CELLS[shape];
}

/** A point's coordinates, split among the shape's simplices. */
export function split(shape: Shape, point: Point): Point[] {
  let end = 0;
  return FACTORS[shape].map((dimension) => point.slice(end, (end += dimension)));
}

/** Every way to take one item from each list, the last list running fastest. */
export function combinations<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>((all, list) => all.flatMap((some) => list.map((item) => [...some, item])), [[]]);
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}
