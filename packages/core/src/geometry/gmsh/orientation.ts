import type { Point } from '../../problem/geometry-types.js';
import { determinantOf, SIMPLEX_AXES } from '../cell-map.js';
import { REFERENCE_CELLS, type CellKind, type CellMap } from '../cell-mesh.js';

/** `tangled`: the Jacobian's determinant changes sign within the cell. `degenerate`: it vanishes somewhere. */
export type Orientation = 'positive' | 'negative' | 'tangled' | 'degenerate';

/** A determinant below this fraction of (the cell's size)^dimension is round-off. */
const FLAT = 1e-13;

const [position, jacobian] = [new Float64Array(3), new Float64Array(9)];
const lattices: Partial<Record<CellKind, Point[]>>[] = [];

/** The points of the reference cell whose coordinates are multiples of 1 / divisions; for 0, the origin. */
function latticeOf(kind: CellKind, divisions: number): Point[] {
  const extend = (points: Point[]): Point[] =>
    points.flatMap((point) => Array.from({ length: divisions + 1 }, (_, i) => [...point, i && i / divisions]));
  return ((lattices[divisions] ??= {})[kind] ??= REFERENCE_CELLS[kind].vertices[0]
    .reduce<Point[]>(extend, [[]])
    .filter((point) => point.slice(0, SIMPLEX_AXES[kind]).reduce((sum, x) => sum + x) <= 1));
}

/** A straight simplex has a constant determinant, and a quadrilateral a linear one. Any other is sampled. */
const DIVISIONS: Readonly<Record<CellKind, number>> = {
  triangle: 0,
  tetrahedron: 0,
  quadrilateral: 1,
  prism: 2,
  hexahedron: 2,
};
const DIVISIONS_IF_CURVED = 4;

export function orientationOf(kind: CellKind, map: CellMap, curved: boolean): Orientation {
  const samples = latticeOf(kind, curved ? DIVISIONS_IF_CURVED : DIVISIONS[kind]);
  const dimension = samples[0].length;
  let [least, greatest, size] = [Infinity, -Infinity, 0];
  for (const reference of samples) {
    map(reference, position, jacobian);
    const determinant = determinantOf(jacobian, dimension);
    least = Math.min(least, determinant);
    greatest = Math.max(greatest, determinant);
    for (let i = 0; i < dimension * dimension; i++) size = Math.max(size, Math.abs(jacobian[i]));
  }
  const zero = FLAT * size ** dimension;
  if (least > zero) return 'positive';
  if (greatest < -zero) return 'negative';
  return least < -zero && greatest > zero ? 'tangled' : 'degenerate';
}
