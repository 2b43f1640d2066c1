import type { Point } from '../problem/geometry-types.js';
import { blendedMap } from './blending.js';
import { determinantOf } from './cell-map.js';
import type { CellMap } from './cell-mesh.js';
import { edgesAfter, type Edge, type Face } from './delaunay.js';
import { between, cross, distance, dot, minus } from './plane.js';

const MIN_ANGLE = (28 * Math.PI) / 180;

/** A curved triangle's Jacobian determinant stays above this fraction of the straight one's. */
const MIN_JACOBIAN = 0.5;

/** The determinant is sampled on a lattice with this many steps along a side. */
const STEPS = 4;

export const edgeLength = ({ start, end }: Edge): number => distance(start, end);
export const cornersOf = ({ edges }: Face): Point[] => edges.map(({ start }) => start);

export function curvedMapOf(face: Face): CellMap | undefined {
  const spans = face.edges.map(({ span }) => span);
  return blendedMap(cornersOf(face), spans);
}

/** Whether the point lies inside the circle that has the edge as its diameter. */
export function encroaches(point: Point, edge: Edge): boolean {
  return dot(minus(edge.start, point), minus(edge.end, point)) < -1e-9 * edgeLength(edge) ** 2;
}

/** Of the angle that faces an edge. */
function cotangentFacing(edge: Edge): number {
  const apex = edgesAfter(edge)[0].end;
  const [u, v] = [minus(edge.start, apex), minus(edge.end, apex)];
  return dot(u, v) / cross(u, minus(edge.end, edge.start));
}

export function isSkinny(shortest: Edge): boolean {
  return Math.abs(cotangentFacing(shortest)) > 1 / Math.tan(MIN_ANGLE);
}

/**
 * The circumcentre of the edge's face or, if that is nearer, the off-centre (Üngör 2004): the point on the way there
 * that makes a triangle with the edge that is just good enough.
 */
export function steinerPoint(shortest: Edge): Point {
  const { start, end } = shortest;
  const rise = Math.min(Math.abs(cotangentFacing(shortest)), 0.95 / Math.tan(MIN_ANGLE / 2)) / 2;
  const [middle, along] = [between(start, end, 0.5), minus(end, start)];
  return [middle[0] - rise * along[1], middle[1] + rise * along[0]];
}

/** Whether curved sides squeeze the face. Toward a sharp corner of the outline they may, since at a cusp they must. */
export function isSqueezed(face: Face, isSharp: (point: Point) => boolean): boolean {
  const map = curvedMapOf(face);
  if (!map) return false;
  const corners = cornersOf(face);
  const straight = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
  const [position, jacobian] = [new Float64Array(2), new Float64Array(4)];
  for (let i = 0; i <= STEPS; i++) {
    for (let j = 0; i + j <= STEPS; j++) {
      const share =
        [STEPS - i - j, i, j].reduce((sum, steps, k) => (isSharp(corners[k]) ? sum : sum + steps), 0) / STEPS;
      map([i / STEPS, j / STEPS], position, jacobian);
      if (share > 0 && determinantOf(jacobian, 2) < MIN_JACOBIAN * share * straight) return true;
    }
  }
  return false;
}
