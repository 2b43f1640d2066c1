import type { Point } from '../../problem/geometry-types.js';
import { SNAP } from '../../problem/layers.js';
import { boxAround, boxTree, widthsOf } from '../box-tree.js';
import type { CellMesh } from '../cell-mesh.js';
import { locatorOf, type CellPoint } from '../locator.js';

/** Locates points as `locatorOf` does. */
export type Finder = (points: readonly Point[]) => (CellPoint | undefined)[];

/** A curved cell stays within the box of its vertices, grown by this part of its size. */
const BULGE = 0.5;

/** For each cell, the low and then the high corner of its box. */
function boxesOf({ cells, vertices, dimension }: CellMesh): Float64Array {
  const boxes = new Float64Array(2 * dimension * cells.length);
  cells.forEach((cell, index) => {
    const corners = cell.vertices.map((vertex) => vertices[vertex]);
    const { low, high } = boxAround(corners, cell.curved ? BULGE * Math.max(...widthsOf(boxAround(corners))) : 0);
    for (let axis = 0; axis < dimension; axis++) {
      boxes[2 * index * dimension + axis] = low[axis];
      boxes[(2 * index + 1) * dimension + axis] = high[axis];
    }
  });
  return boxes;
}

/** Indexes only the cells near the points asked for. To index all of a large mesh takes longer than to read it. */
export function finderOf(mesh: CellMesh): Finder {
  const { cells, vertices, dimension } = mesh;
  const boxes = boxesOf(mesh);
  const snap = SNAP * Math.max(...widthsOf(boxAround(vertices)));
  const box = { low: [...vertices[0]], high: [...vertices[0]] };
  const always = (): boolean => true;
  return (points) => {
    const search = boxTree(points.map((point) => ({ low: point, high: point })));
    const near: number[] = [];
    for (let cell = 0; cell < cells.length; cell++) {
      for (let axis = 0; axis < dimension; axis++) {
        box.low[axis] = boxes[2 * cell * dimension + axis];
        box.high[axis] = boxes[(2 * cell + 1) * dimension + axis];
      }
      if (search(box, snap, always)) near.push(cell);
    }
    if (near.length === 0) return points.map(() => undefined);
    const locate = locatorOf({ ...mesh, cells: near.map((cell) => cells[cell]) });
    return points.map((point) => locate(point)).map((found) => found && { ...found, cell: near[found.cell] });
  };
}
