// A constrained Delaunay triangulation that grows one point at a time (Bowyer 1981, Watson 1981), on exact predicates.
import { incircle, orient2d } from 'robust-predicates';
import type { Point } from '../problem/geometry-types.js';
import type { Span } from './span.js';

/** A side of the face on its left. */
export interface Edge {
  readonly start: Point;
  readonly end: Point;
  face: Face;
  /** The same side in the face on its right; absent on the boundary. */
  twin?: Edge;
  /** The stretch of the outline that it stands for. */
  span?: Span;
}

export interface Face {
  /** Anticlockwise. */
  readonly edges: Edge[];
  alive: boolean;
}

/** The faces that give way to a new point, and the edges round them, anticlockwise. */
export interface Cavity {
  readonly point: Point;
  readonly faces: readonly Face[];
  readonly rim: readonly Edge[];
}

/** Positive if the point is to the left of the edge, and zero if it is in line with it. */
export function leftOf({ start, end }: Edge, point: Point): number {
  return -orient2d(start[0], start[1], end[0], end[1], point[0], point[1]);
}

export function inCircumcircle({ edges }: Face, point: Point): boolean {
  const [a, b, c] = [edges[0].start, edges[1].start, edges[2].start];
  return incircle(a[0], a[1], b[0], b[1], c[0], c[1], point[0], point[1]) > 0;
}

/** The other two edges of its face, in order. */
export function edgesAfter(edge: Edge): [Edge, Edge] {
  const { edges } = edge.face;
  const index = edges.indexOf(edge);
  return [edges[(index + 1) % 3], edges[(index + 2) % 3]];
}

export function faceOf(corners: readonly Point[]): Face {
  const face: Face = { edges: [], alive: true };
  corners.forEach((start, i) =>
    face.edges.push({ start, end: corners[(i + 1) % 3], face, twin: undefined, span: undefined }),
  );
  return face;
}

export function pair(a: Edge, b: Edge): void {
  a.twin = b;
  b.twin = a;
}

/** Grows from a face across the given edges of it, into each face whose circumcircle holds the point. */
export function cavityOf(point: Point, seed: Face, exits: readonly Edge[] = seed.edges): Cavity {
  const faces = [seed];
  const rim: Edge[] = [];
  const pending = exits.toReversed();
  for (let edge = pending.pop(); edge; edge = pending.pop()) {
    const { twin } = edge;
    if (twin && !faces.includes(twin.face) && (inCircumcircle(twin.face, point) || leftOf(edge, point) <= 0)) {
      faces.push(twin.face);
      pending.push(...edgesAfter(twin).reverse());
    } else rim.push(edge);
  }
  return { point, faces, rim };
}

/** Joins the point to the rim, all of which must face it. In each new face, edge 1 leads to the point and edge 2 away. */
export function fill({ point, faces, rim }: Cavity): Face[] {
  for (const face of faces) face.alive = false;
  const fan = rim.map((edge) => {
    const face = faceOf([edge.start, edge.end, point]);
    face.edges[0] = edge;
    edge.face = face;
    return face;
  });
  fan.forEach(({ edges }, i) => {
    const next = fan[(i + 1) % fan.length].edges;
    if (edges[0].end === next[0].start) pair(edges[1], next[2]);
  });
  return fan;
}

/** Walks to the face that holds the point. */
function faceAround(point: Point, face: Face): Face {
  for (;;) {
    const exit = face.edges.find((edge) => leftOf(edge, point) < 0);
    if (!exit?.twin) return face;
    face = exit.twin.face;
  }
}

/** The Delaunay triangulation of distinct points, no further than `size` apart along an axis, and three round them. */
export function delaunayOf(points: readonly Point[], size: number): Face[] {
  const [[x, y], far] = [points[0], 10 * size];
  const faces = [
    faceOf([
      [x - far, y - far],
      [x + far, y - far],
      [x, y + far],
    ]),
  ];
  // Taking every 2ᵏ-th point first keeps the cavities small.
  const strideOf = (index: number): number => index & -index;
  for (const index of [...points.keys()].sort((i, j) => strideOf(j + 1) - strideOf(i + 1))) {
    const point = points[index];
    for (const face of fill(cavityOf(point, faceAround(point, faces.at(-1)!)))) faces.push(face);
  }
  return faces.filter(({ alive }) => alive);
}
