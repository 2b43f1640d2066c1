// Where networks meet, and the lengths that they must resolve: all that the problem's shape decides, as plain data.
import type { Point, Problem } from '@thermolag/core';
import {
  boundsOf,
  combinations,
  decayLengths,
  exchangesAt,
  faceName,
  landmarksAlong,
  materialsOf,
  outlineOf,
  restingState,
  singularityBetween,
  type Focus,
} from '@thermolag/core/internal';
import { isLayered, planMesh, type Boundary, type LayeredGeometry } from '@thermolag/core/toolkit';
import { radiusOf } from './body/curves.js';
import { conditionOf, type OutlineGeometry } from './body/outline.js';
import { planWindows, type Window } from './windows.js';

export interface Layout {
  /** The breaks hold the ends of the body, and cut it into blocks. */
  readonly axes: { readonly breaks: number[]; readonly foci: Focus[] }[];
  /** Of an outline: curves, by their place in its loops, with the length within which the fields change beside them. */
  readonly curves: { readonly curve: number; readonly length: number }[];
  readonly windows: Window[];
}

const MOST_CURVES = 8;

/** The length down to which a corner between two conditions is resolved, in a body of this size. */
function lengthAtCorner(
  problem: Problem,
  point: Point,
  angle: number,
  conditions: readonly (Boundary | undefined)[],
  size: number,
  tolerance: number,
): number {
  const { exponent, strength, jumps } = singularityBetween(problem, conditions, angle, [point]);
  if (jumps) return (size * Math.sqrt(tolerance)) / 10;
  // Where r^exponent has fallen to the root of the tolerance.
  const singular =
    exponent < 0.9 && strength > 0.1 ? size * Math.max(tolerance ** (0.5 / exponent), tolerance / 3) : Infinity;
  // Beyond k / h, a cooled face acts as a held one, and so its corners are singular too.
  const state = restingState(problem, point);
  const conductivity = Math.max(
    ...materialsOf(problem.geometry).flatMap((material) => material.conductivity.map((k) => k.at(state))),
  );
  const transfers = conditions
    .flatMap((condition) => exchangesAt(condition ?? {}))
    .map(({ coefficient }) => coefficient.at(state));
  const isPlain = conditions[0] === conditions[1] || (!conditions.every(Boolean) && angle < 0.55 * Math.PI);
  return isPlain
    ? singular
    : Math.min(singular, Math.max(conductivity / Math.max(0, ...transfers) / 2, (size * tolerance) / 3));
}

function layeredAxes(problem: Problem, geometry: LayeredGeometry, age: number, tolerance: number): Layout['axes'] {
  const { extent, coordinates } = geometry;
  const axes = planMesh(problem, geometry, age).map(({ breaks, foci }, axis) => {
    // Around a small core or bore, the fields change within its radius.
    const radii = coordinates[axis] === 'r' ? breaks.filter((r) => r > 0) : [];
    return { breaks: [...breaks], foci: [...foci, ...radii.map((at) => ({ at, length: at }))] };
  });
  const size = Math.min(...extent.map(([from, to]) => to - from));
  for (const sides of extent.length === 2
    ? combinations<0 | 1>([
        [0, 1],
        [0, 1],
      ])
    : []) {
    const corner = sides.map((side, axis) => extent[axis][side]);
    const conditions = sides.map((side, axis) => problem.boundaries[faceName(geometry, axis, side)]);
    const length = lengthAtCorner(problem, corner, Math.PI / 2, conditions, size, tolerance);
    corner.forEach((at, axis) => axes[axis].foci.push({ at, length }));
  }
  return axes.map(({ breaks, foci }) => ({
    breaks,
    foci: foci.filter(({ length }) => length > 0 && length < Infinity),
  }));
}

function outlineAxes(problem: Problem): Layout['axes'] {
  const { low, high } = boundsOf(problem.geometry);
  return problem.geometry.coordinates.map((name, axis) => ({
    breaks: [low[axis], high[axis]],
    foci: landmarksAlong(problem, name, low[axis], high[axis]).flatMap(({ at, width }) =>
      width > 0 ? { at, length: width } : [],
    ),
  }));
}

function outlineCurves(problem: Problem, geometry: OutlineGeometry, age: number, tolerance: number): Layout['curves'] {
  const { loops, corners, size } = outlineOf(geometry);
  const found = loops.flat().map((curve, index) => {
    const state = restingState(problem, curve.start);
    const layers = [0, 1].flatMap((axis) => decayLengths(geometry.material, axis, state, age));
    const atCorners = corners
      .filter(({ before, after }) => before === curve || after === curve)
      .map(({ before, after, angle, point }) => {
        const conditions = [conditionOf(problem, before), conditionOf(problem, after)];
        return lengthAtCorner(problem, point, angle, conditions, size, tolerance);
      });
    const isHollow = curve.arc && curve.arc.to < curve.arc.from;
    const lengths = [
      ...(conditionOf(problem, curve) ? layers : []),
      ...atCorners,
      isHollow ? radiusOf(curve) / 2 : size,
    ];
    return { curve: index, length: Math.min(...lengths) };
  });
  return found
    .filter(({ length }) => length < size / 8)
    .sort((a, b) => a.length - b.length)
    .slice(0, MOST_CURVES);
}

export function planLayout(problem: Problem, tolerance: number): Layout {
  const { geometry, time } = problem;
  const windows = planWindows(problem, tolerance);
  const age = time ? Math.min(...windows.flatMap(({ foci }) => foci.map(({ length }) => length))) : Infinity;
  if (isLayered(geometry)) return { axes: layeredAxes(problem, geometry, age, tolerance), curves: [], windows };
  return {
    axes: outlineAxes(problem),
    curves: outlineCurves(problem, geometry as OutlineGeometry, age, tolerance),
    windows,
  };
}
