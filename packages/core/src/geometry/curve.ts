import type { OutlinePiece, Point } from '../problem/geometry-types.js';
import { between, cross, minus } from './plane.js';

/** The points center + (a cos θ, b sin θ), as θ runs from `from` to `to`. */
export interface Arc {
  readonly center: Point;
  readonly radii: readonly [number, number];
  readonly from: number;
  readonly to: number;
}

/** A straight line or an arc, as a function of t from 0 to 1. */
export interface Curve {
  /** The piece that it is, or is one line of. */
  readonly piece: OutlinePiece;
  /** Curves that join share the very same point. */
  readonly start: Point;
  readonly end: Point;
  readonly arc?: Arc;
}

export function angleOn({ from, to }: Arc, t: number): number {
  return from + t * (to - from);
}

function fromCenter(arc: Arc, t: number): Point {
  const angle = angleOn(arc, t);
  return [arc.radii[0] * Math.cos(angle), arc.radii[1] * Math.sin(angle)];
}

/** Where an arc's ends were moved to close a gap, its centre drifts from the first of these to the second. */
function centersOf({ start, end }: Curve, arc: Arc): [Point, Point] {
  return [minus(start, fromCenter(arc, 0)), minus(end, fromCenter(arc, 1))];
}

export function pointOn(curve: Curve, t: number): Point {
  const { start, end, arc } = curve;
  if (t === 0 || t === 1) return t === 0 ? start : end;
  if (!arc) return between(start, end, t);
  const [center, offset] = [between(...centersOf(curve, arc), t), fromCenter(arc, t)];
  return [center[0] + offset[0], center[1] + offset[1]];
}

/** The derivative by t. The body lies to its left. */
export function tangentOn(curve: Curve, t: number): Point {
  const { start, end, arc } = curve;
  if (!arc) return minus(end, start);
  const [first, last] = centersOf(curve, arc);
  const [angle, sweep, drift] = [angleOn(arc, t), arc.to - arc.from, minus(last, first)];
  return [drift[0] - sweep * arc.radii[0] * Math.sin(angle), drift[1] + sweep * arc.radii[1] * Math.cos(angle)];
}

/** Positive where the curve turns left, which is where the body is convex. */
export function curvatureOn(curve: Curve, t: number): number {
  const { arc } = curve;
  if (!arc) return 0;
  return (arc.radii[0] * arc.radii[1] * (arc.to - arc.from) ** 3) / Math.hypot(...tangentOn(curve, t)) ** 3;
}

export function curvesOf(piece: OutlinePiece): Curve[] {
  if (piece.kind === 'line') return piece.points.slice(1).map((end, i) => ({ piece, start: piece.points[i], end }));
  const { center } = piece;
  const radii = piece.kind === 'ellipse' ? piece.radii : ([piece.radius, piece.radius] as const);
  const [from, to] = piece.kind === 'arc' ? [piece.from, piece.to] : [0, 2 * Math.PI];
  const arc = { center, radii, from, to };
  const [start, end] = [0, 1].map((t) => fromCenter(arc, t).map((x, axis) => center[axis] + x));
  return [{ piece, start, end, arc }];
}

export function reversed({ piece, start, end, arc }: Curve): Curve {
  return { piece, start: end, end: start, arc: arc && { ...arc, from: arc.to, to: arc.from } };
}

/** The signed area that the line from `origin` to a point of the curve sweeps over. */
export function sweptArea({ start, end, arc }: Curve, origin: Point): number {
  const triangle = cross(minus(start, origin), minus(end, origin)) / 2;
  if (!arc) return triangle;
  const sweep = arc.to - arc.from;
  return triangle + (arc.radii[0] * arc.radii[1] * (sweep - Math.sin(sweep))) / 2;
}

/** The values of t, in order, between which the curve is monotonic in x and in y; 0 and 1 are among them. */
export function turningPoints({ arc }: Curve): number[] {
  if (!arc) return [0, 1];
  const [from, to] = [arc.from, arc.to].map((angle) => angle / (Math.PI / 2));
  const quarters = [1, 2, 3, 4].map((count) => (Math.floor(Math.min(from, to)) + count - from) / (to - from));
  return [0, ...quarters.filter((t) => t > 0 && t < 1).sort((a, b) => a - b), 1];
}
