// Outlines as polygons: close enough to tell inside from outside, and too coarse to solve on.
import type { OutlinePiece, Point } from './geometry-types.js';

const CHORDS = 512;

/** How far a chord can lie from its curve, as a fraction of the radius. */
export const CHORD_ERROR = 1 - Math.cos(Math.PI / CHORDS);

/** Points along a piece, from its start to its end. */
export function trace(piece: OutlinePiece): readonly Point[] {
  if (piece.kind === 'line') return piece.points;
  const [a, b] = piece.kind === 'ellipse' ? piece.radii : [piece.radius, piece.radius];
  const [from, to] = piece.kind === 'arc' ? [piece.from, piece.to] : [0, 2 * Math.PI];
  return Array.from({ length: CHORDS + 1 }, (_, i) => {
    const angle = from + ((to - from) * i) / CHORDS;
    return [piece.center[0] + a * Math.cos(angle), piece.center[1] + b * Math.sin(angle)];
  });
}

export type Polygon = readonly Point[];

function sidesOf(polygons: readonly Polygon[]): [Point, Point][] {
  return polygons.flatMap((points) =>
    points.map((point, i): [Point, Point] => [point, points[(i + 1) % points.length]]),
  );
}

export function extentOf(points: Polygon, axis: number): [number, number] {
  const values = points.map((point) => point[axis]);
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

export function areaOf(polygon: Polygon): number {
  const [x, y] = polygon[0];
  const twice = sidesOf([polygon]).reduce((sum, [p, q]) => sum + (p[0] - x) * (q[1] - y) - (q[0] - x) * (p[1] - y), 0);
  return Math.abs(twice) / 2;
}

/** The x at which the sides cross the height y, in order; the inside lies between the first and second, and so on. */
function crossingsAt(polygons: readonly Polygon[], y: number): number[] {
  return sidesOf(polygons)
    .filter(([p, q]) => p[1] > y !== q[1] > y)
    .map(([p, q]) => p[0] + ((q[0] - p[0]) * (y - p[1])) / (q[1] - p[1]))
    .sort((a, b) => a - b);
}

function distanceToSide([x, y]: Point, [p, q]: [Point, Point]): number {
  const [dx, dy] = [q[0] - p[0], q[1] - p[1]];
  const along = Math.min(1, Math.max(0, ((x - p[0]) * dx + (y - p[1]) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - p[0] - along * dx, y - p[1] - along * dy);
}

/** Whether a point lies inside the first polygon and outside the others, or within `slack` of a side. */
export function encloses(polygons: readonly Polygon[], point: Point, slack: number): boolean {
  const inside = crossingsAt(polygons, point[1]).filter((x) => x < point[0]).length % 2 === 1;
  return inside || sidesOf(polygons).some((side) => distanceToSide(point, side) <= slack);
}

/** The middle of the widest stretch of the inside at half height. */
export function innerPoint(polygons: readonly Polygon[]): Point {
  const [bottom, top] = extentOf(polygons[0], 1);
  const y = (bottom + top) / 2;
  const ends = crossingsAt(polygons, y);
  const widths = ends.map((x, i) => (i % 2 === 0 ? ends[i + 1] - x : 0));
  const widest = widths.indexOf(Math.max(...widths));
  return [ends[widest] + widths[widest] / 2, y];
}
