import type { Point } from '../../problem/geometry-types.js';
import { mapOf, meanOf } from '../cell-map.js';
import { REFERENCE_CELLS, type CellMesh, type Facet } from '../cell-mesh.js';

export type Side = Omit<Facet, 'names'>;
type Cells = Pick<CellMesh, 'vertices' | 'cells'>;

const [position, jacobian] = [new Float64Array(3), new Float64Array(9)];

export function imageOf(mesh: Cells, cell: number, reference: Point): Point {
  mapOf(mesh, cell)(reference, position, jacobian);
  return reference.map((_, axis) => position[axis]);
}

/** The middle of a side, or a point beyond it by `step` times the way from the cell's centre. */
export function middleOf(mesh: Cells, { cell, side }: Side, step = 0): Point {
  const { vertices, sides } = REFERENCE_CELLS[mesh.cells[cell].kind];
  const [centre, middle] = [meanOf(vertices), meanOf(sides[side].map((corner) => vertices[corner]))];
  const beyond = middle.map((x, axis) => x + step * (x - centre[axis]));
  return imageOf(mesh, cell, beyond);
}

export function centreOf(mesh: Cells, cell: number): Point {
  return imageOf(mesh, cell, meanOf(REFERENCE_CELLS[mesh.cells[cell].kind].vertices));
}
