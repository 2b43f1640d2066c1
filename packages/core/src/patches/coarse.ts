// The fewest cells that fill a body, and their sides on its boundary.
import { range, referenceOf } from '../elements/shapes.js';
import { determinantOf, mapOf } from '../geometry/cell-map.js';
import type { CellMap, CellMesh } from '../geometry/cell-mesh.js';
import { extrude } from '../geometry/extrude.js';
import { groupsOf } from '../geometry/groups.js';
import { outlineOf } from '../geometry/outline.js';
import { boundaryOf } from '../geometry/sides.js';
import { triangulate } from '../geometry/triangulate.js';
import { minus } from '../grading/measures.js';
import { faceName, planMesh } from '../mesh/plan.js';
import type { LayeredGeometry, Point } from '../problem/geometry-types.js';
import { isLayered } from '../problem/layers.js';
import type { Problem } from '../problem/types.js';
import { lattice, type Patch } from './patch.js';

/** Cut wherever the problem's data jump. */
function gridOf(problem: Problem, geometry: LayeredGeometry): CellMesh {
  const axes = planMesh(problem, geometry, Infinity).map(({ breaks }) => breaks);
  const kind = axes.length === 2 ? 'quadrilateral' : 'hexahedron';
  const vertices = lattice(axes);
  const numberOf = (index: Point): number => index.reduceRight((number, i, axis) => number * axes[axis].length + i, 0);
  const cells = lattice(axes.map(({ length }) => range(length - 1))).map((index) => ({
    kind: kind as 'quadrilateral' | 'hexahedron',
    vertices: referenceOf(kind).vertices.map((corner) => numberOf(corner.map((x, axis) => x + index[axis]))),
    material: geometry.layers[0].material,
  }));
  const namesOf = (side: readonly number[]): string[] => {
    const [first, ...others] = side.map((vertex) => vertices[vertex]);
    const axis = first.findIndex((x, i) => others.every((other) => other[i] === x));
    return [faceName(geometry, axis, first[axis] === axes[axis][0] ? 0 : 1)];
  };
  return { dimension: axes.length as 2 | 3, vertices, cells, boundary: boundaryOf(cells, namesOf) };
}

/** Of a body in two or three dimensions. */
export function coarseMeshOf(problem: Problem): CellMesh {
  const { geometry } = problem;
  if (isLayered(geometry)) return gridOf(problem, geometry);
  if (geometry.shape === 'mesh') return geometry.mesh;
  const { size } = outlineOf(geometry);
  const plane = triangulate(geometry, () => 2 * size);
  return geometry.height ? extrude(plane, [0, geometry.height]) : plane;
}

function cellOf(mesh: CellMesh, cell: number): Patch {
  const { kind } = mesh.cells[cell];
  return { shape: kind, cell, map: mapOf(mesh, cell), corners: referenceOf(kind).vertices, names: [] };
}

export const cellsOf = (mesh: CellMesh): Patch[] => mesh.cells.map((_, cell) => cellOf(mesh, cell));

function sideOf(cell: Patch, side: number, names: readonly string[]): Patch {
  const corners = referenceOf(cell.shape).sides[side].map((corner) => cell.corners[corner]);
  return { ...cell, shape: (['line', 'triangle', 'quadrilateral'] as const)[corners.length - 2], corners, names };
}

/** In the order of the mesh's boundary. */
export function sidesOf(mesh: CellMesh): Patch[] {
  return mesh.boundary.map(({ cell, side, names }) => sideOf(cellOf(mesh, cell), side, names));
}

/** The sides that parts of the mesh's cells have on its boundary. */
export function tracesOf(mesh: CellMesh, cells: readonly Patch[]): Patch[] {
  const byCell = groupsOf(cells, ({ cell }) => cell);
  return sidesOf(mesh).flatMap(({ cell, names, corners: [origin, ...others] }) => {
    const spans = others.slice(0, mesh.dimension - 1).flatMap((corner) => minus(corner, origin));
    const isOn = (point: Point): boolean =>
      Math.abs(determinantOf([...spans, ...minus(point, origin)], mesh.dimension)) < 1e-12;
    return byCell
      .get(cell)!
      .flatMap((part) => referenceOf(part.shape).sides.map((_, side) => sideOf(part, side, names)))
      .filter(({ corners }) => corners.every(isOn));
  });
}

const identity: CellMap = (reference, position, jacobian) => {
  position[0] = reference[0];
  jacobian[0] = 1;
};

export function cellsOfSlab(problem: Problem): Patch[] {
  const [{ breaks }] = planMesh(problem, problem.geometry as LayeredGeometry, Infinity);
  return breaks
    .slice(1)
    .map((to, i) => ({ shape: 'line', cell: i, map: identity, corners: [[breaks[i]], [to]], names: [] }));
}
