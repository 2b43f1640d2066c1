import type { Point } from '../../problem/geometry-types.js';
import { boxAround, widthsOf } from '../box-tree.js';
import { meanOf } from '../cell-map.js';
import { REFERENCE_CELLS, type CellMesh, type Facet } from '../cell-mesh.js';
import { locatorOf, type Locator } from '../locator.js';
import { verticesOfSide } from '../sides.js';
import { imageOf } from './conformity.js';

/** Neighbouring facets at a larger angle form a corner; at a smaller one they stand for a curved face. */
const CORNER = 0.27 * Math.PI;
/** A parabola misses a quarter circle by 0.8 % of its chord. */
const QUADRATIC_MISS = 0.01;

export const distanceBetween = (a: Point, b: Point): number => Math.hypot(...a.map((x, axis) => x - b[axis]));

function cornersOf(mesh: CellMesh, { cell, side }: Facet): Point[] {
  return verticesOfSide(mesh.cells[cell], side).map((vertex) => mesh.vertices[vertex]);
}

function normalOf([origin, ...others]: readonly Point[]): Point {
  const [a, b = [0, 0, 1]] = others.map((corner) => [...corner.map((x, axis) => x - origin[axis]), 0]);
  const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  return normal.map((x) => x / Math.hypot(...normal));
}

/**
 * How far the true boundary may lie from the mesh's beside a cell. Chords of length h that turn by an angle θ miss
 * their circle by h θ / 8, and twice that is allowed.
 */
function slackAt(mesh: CellMesh, cell: number): number {
  const { vertices, curved } = mesh.cells[cell];
  const size = Math.hypot(...widthsOf(boxAround(vertices.map((vertex) => mesh.vertices[vertex]))));
  if (curved) return QUADRATIC_MISS * size;
  const normals = mesh.boundary
    .filter((facet) => verticesOfSide(mesh.cells[facet.cell], facet.side).some((vertex) => vertices.includes(vertex)))
    .map((facet) => normalOf(cornersOf(mesh, facet)));
  const turns = normals.flatMap((a) => normals.map((b) => 2 * Math.asin(Math.min(1, distanceBetween(a, b) / 2))));
  return (size * turns.reduce((most, turn) => (turn < CORNER ? Math.max(most, turn) : most), 0)) / 4;
}

/** The point itself if it is in the mesh, the nearest one if a curved face explains the miss, and else undefined. */
export function settle(mesh: CellMesh, locate: Locator, point: Point): Point | undefined {
  if (locate(point)) return point;
  const isNear = ({ vertices }: CellMesh['cells'][number]): boolean => {
    const corners = vertices.map((vertex) => mesh.vertices[vertex]);
    return distanceBetween(corners[0], point) <= 2 * Math.hypot(...widthsOf(boxAround(corners)));
  };
  const near = [...new Set(mesh.boundary.map(({ cell }) => cell))].filter((cell) => isNear(mesh.cells[cell]));
  if (near.length === 0) return undefined;
  const found = locatorOf({ ...mesh, cells: near.map((cell) => mesh.cells[cell]) }, Infinity)(point);
  if (!found) return undefined;
  const nearest = imageOf(mesh, near[found.cell], found.reference);
  return distanceBetween(nearest, point) <= slackAt(mesh, near[found.cell]) ? nearest : undefined;
}

export function centreOf(mesh: CellMesh, cell: number): Point {
  return imageOf(mesh, cell, meanOf(REFERENCE_CELLS[mesh.cells[cell].kind].vertices));
}

/** The middle of the mesh's box, or where that is outside, the centre of a cell nearby. */
export function innerPoint(mesh: CellMesh, locate: Locator): Point {
  const { low, high } = boxAround(mesh.vertices);
  const middle = meanOf([low, high]);
  if (locate(middle)) return middle;
  const distances = mesh.cells.map(({ vertices }) => distanceBetween(mesh.vertices[vertices[0]], middle));
  return centreOf(mesh, distances.indexOf(distances.reduce((a, b) => Math.min(a, b))));
}
