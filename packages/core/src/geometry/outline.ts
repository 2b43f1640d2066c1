import type { OutlineGeometry, OutlinePiece, Point } from '../problem/geometry-types.js';
import { boxAround, meet, widthsOf, type Box } from './box-tree.js';
import { curvatureOn, curvesOf, pointOn, reversed, sweptArea, tangentOn, turningPoints, type Curve } from './curve.js';
import { between, distance, dot, minus, turn } from './plane.js';
import { heightOf, hullOf, spansOf, splitWhile, type Span } from './span.js';

/** Curves in order, each starting where the one before ends. */
export type Loop = readonly Curve[];

/** Where two curves join, smoothly or not. */
export interface Corner {
  readonly point: Point;
  /** Inside the body, from 0 to 2π: π at a smooth joint, and more at a re-entrant corner. */
  readonly angle: number;
  readonly before: Curve;
  readonly after: Curve;
}

/** The exact boundary of a plane body. */
export interface Outline {
  /** The outer loop and then the holes, each with the body on its left. */
  readonly loops: readonly Loop[];
  readonly corners: readonly Corner[];
  /** The larger of its extents along x and y. */
  readonly size: number;
  /** A point this near the boundary counts as on it. */
  readonly slack: number;
}

/** Points within this fraction of the size are meant to be the same, as when one is written to seven digits. */
export const GAP = 1e-6;

/** Within this angle of a full reversal, curvature decides on which side of a joint the body lies. */
export const CUSP = 1e-4;

export function boxOfCurves(curves: readonly Curve[]): Box {
  return boxAround(curves.flatMap((curve) => turningPoints(curve).map((t) => pointOn(curve, t))));
}

export function sizeOf(curves: readonly Curve[]): number {
  return Math.max(...widthsOf(boxOfCurves(curves)));
}

/** Positive if the loop runs anticlockwise. */
export function areaOf(loop: Loop): number {
  return loop.reduce((sum, curve) => sum + sweptArea(curve, loop[0].start), 0);
}

/** Closes the gaps between pieces. Where a line meets an arc, the line's point is kept. */
export function loopOf(pieces: readonly OutlinePiece[]): Loop {
  const curves = pieces.flatMap(curvesOf);
  const joints = curves.map((curve, i) => (curve.arc ? curves.at(i - 1)!.end : curve.start));
  return curves.map((curve, i) => ({ ...curve, start: joints[i], end: joints[(i + 1) % curves.length] }));
}

function cornerBetween(before: Curve, after: Curve): Corner {
  const bend = turn(tangentOn(before, 1), tangentOn(after, 0));
  const curvature = curvatureOn(before, 1) + curvatureOn(after, 0);
  const isCusp = Math.PI - Math.abs(bend) < CUSP && curvature !== 0;
  const angle = Math.PI - (isCusp ? -Math.sign(curvature) * Math.abs(bend) : bend);
  return { point: after.start, angle, before, after };
}

export function outlineOf({ outline, holes }: Pick<OutlineGeometry, 'outline' | 'holes'>): Outline {
  const loops = [outline, ...holes]
    .map(loopOf)
    .map((loop, i) => (areaOf(loop) > 0 === (i === 0) ? loop : loop.map(reversed).reverse()));
  const corners = loops
    .filter((loop) => loop.length > 1)
    .flatMap((loop) => loop.map((curve, i) => cornerBetween(loop.at(i - 1)!, curve)));
  const size = sizeOf(loops[0]);
  return { loops, corners, size, slack: GAP * size };
}

/** Chords of the loops, which follow them closely within `reach` of a box: to a hundredth of that, or to round-off. */
function chordsNear(loops: readonly Loop[], box: Box, reach: number): Span[] {
  const flat = Math.max(reach / 100, 1e-14 * sizeOf(loops[0]));
  const isRough = (span: Span): boolean => heightOf(span) > flat && meet(boxAround(hullOf(span)), box, reach);
  return splitWhile(loops.flat().flatMap(spansOf), isRough);
}

/** The x at which chords cross the height y, in order; the inside lies between the first and second, and so on. */
function crossingsAt(chords: readonly Span[], y: number): number[] {
  return chords
    .filter(({ start, end }) => start[1] > y !== end[1] > y)
    .map(({ start, end }) => between(start, end, (y - start[1]) / (end[1] - start[1]))[0])
    .sort((a, b) => a - b);
}

function distanceToChord(point: Point, { start, end }: Span): number {
  const chord = minus(end, start);
  const along = Math.min(1, Math.max(0, dot(minus(point, start), chord) / dot(chord, chord)));
  return distance(point, between(start, end, along));
}

/** Whether a point lies inside the first loop and outside the others, or within `slack` of one. */
export function encloses(loops: readonly Loop[], point: Point, slack = 0): boolean {
  const [x, y] = point;
  const chords = chordsNear(loops, { low: point, high: point }, slack);
  if (crossingsAt(chords, y).filter((crossing) => crossing < x).length % 2 === 1) return true;
  return slack > 0 && chords.some((chord) => distanceToChord(point, chord) <= slack);
}

/** The middle of the widest stretch of the inside at half height. */
export function innerPoint(loops: readonly Loop[]): Point {
  const { low, high } = boxOfCurves(loops[0]);
  const y = (low[1] + high[1]) / 2;
  const ends = crossingsAt(chordsNear(loops, { low: [-Infinity, y], high: [Infinity, y] }, 0), y);
  const widths = ends.map((x, i) => (i % 2 === 0 ? ends[i + 1] - x : 0));
  const widest = widths.indexOf(Math.max(...widths));
  return [ends[widest] + widths[widest] / 2, y];
}
