// Few, well-shaped quadrilaterals for the outlines that allow them. The worst corner of a mesh sets an explicit step.
import type { Point } from '@thermolag/core';
import {
  determinantOf,
  pointOn,
  tangentOn,
  type CellMap,
  type CellMesh,
  type Curve,
  type Facet,
  type Loop,
  type Outline,
} from '@thermolag/core/internal';
import type { Material } from '@thermolag/core/toolkit';
import { combinations, upTo } from './element.js';

/** Four curves that run anticlockwise. */
type Block = readonly Curve[];

/** Blocks whose elements shrink by the factor `taper` from their first side to their third. */
interface Layout {
  readonly blocks: readonly Block[];
  readonly taper?: number;
}

/** A block's coordinate lines may meet at no less than this angle, nor at more than its supplement. */
const LEAST_ANGLE = Math.PI / 10;

/** The widest angle that a block around a hole may fill. */
const WIDEST_SECTOR = 0.6 * Math.PI;

/** The corners of a disc's core, as a fraction of the radius. */
const CORE = 0.55;

/** The sides of the core bulge by this angle, so that three blocks meet at 120 degrees each. */
const BULGE = Math.PI / 12;

function partOf(curve: Curve, from: number, to: number): Curve {
  const { piece, arc } = curve;
  const angle = (t: number): number => (arc ? arc.from + t * (arc.to - arc.from) : 0);
  const [start, end] = [pointOn(curve, from), pointOn(curve, to)];
  return { piece, start, end, arc: arc && { ...arc, from: angle(from), to: angle(to) } };
}

/** A curve inside the body. It is no part of a piece with a name. */
function seam(start: Point, end: Point, arc?: Curve['arc']): Curve {
  return { piece: { kind: 'line', points: [] }, start, end, arc };
}

/** A rounded square in the middle of a disc or an ellipse, and four blocks around it. */
function ringAndCore(rim: Curve, { center, radii, from }: NonNullable<Curve['arc']>): Block[] {
  const stretch = (CORE * Math.SQRT1_2) / Math.sin(BULGE);
  const quarters = upTo(4).map((i) => partOf(rim, i / 4, (i + 1) / 4));
  const corners = quarters.map(({ start }) => start.map((x, axis) => center[axis] + CORE * (x - center[axis])));
  const core = corners.map((corner, i) => {
    const middle = from + ((i + 0.5) * Math.PI) / 2;
    const bulging = [stretch * radii[0], stretch * radii[1]] as const;
    return seam(corner, corners[(i + 1) % 4], { center, radii: bulging, from: middle - BULGE, to: middle + BULGE });
  });
  const ring = quarters.map((outer, i) => [
    outer,
    seam(outer.end, core[i].end),
    partOf(core[i], 1, 0),
    seam(core[i].start, outer.start),
  ]);
  return [core, ...ring];
}

/** A block at each corner, cut off by seams from the middles of the curves to their mean. */
function fan(loop: Loop): Block[] {
  const middles = loop.map((curve) => pointOn(curve, 0.5));
  const hub = [0, 1].map((axis) => middles.reduce((sum, point) => sum + point[axis], 0) / middles.length);
  return loop.map((curve, i) => {
    const [before, after] = [partOf(loop.at(i - 1) as Curve, 0.5, 1), partOf(curve, 0, 0.5)];
    return [before, after, seam(after.end, hub), seam(hub, before.start)];
  });
}

/** Blocks between the outer curves and a round hole, cut along rays from its centre. */
function sectors(outer: Loop, { piece }: Curve, arc: NonNullable<Curve['arc']>): Layout {
  const { center, radii } = arc;
  const seen = (point: Point): Point => point.map((x, axis) => (x - center[axis]) / radii[axis]);
  const sweepOf = (curve: Curve): number => {
    const [[a, b], [c, d]] = [seen(curve.start), seen(curve.end)];
    return Math.atan2(a * d - b * c, a * c + b * d);
  };
  const split = (curve: Curve, parts: number): Curve[] =>
    upTo(parts).map((i) => partOf(curve, i / parts, (i + 1) / parts));
  const rims = outer.flatMap((curve) => {
    const sweep = split(curve, 8).reduce((sum, part) => sum + Math.abs(sweepOf(part)), 0);
    return split(curve, Math.max(1, Math.ceil(sweep / WIDEST_SECTOR)));
  });
  const onHole = (angle: number): Point => [
    center[0] + radii[0] * Math.cos(angle),
    center[1] + radii[1] * Math.sin(angle),
  ];
  const blocks = rims.map((rim) => {
    const [x, y] = seen(rim.start);
    const [from, to] = [Math.atan2(y, x) + sweepOf(rim), Math.atan2(y, x)];
    const wall = { piece, start: onHole(from), end: onHole(to), arc: { ...arc, from, to } };
    return [rim, seam(rim.end, wall.start), wall, seam(wall.end, rim.start)];
  });
  return { blocks, taper: rims.reduce((sum, rim) => sum + Math.hypot(...seen(pointOn(rim, 0.5))), 0) / rims.length };
}

/** The same quadrilateral, with lines of its second coordinate that close up in geometric progression. */
function tapered(map: CellMap, taper: number): CellMap {
  const rate = Math.log(taper);
  return (reference, position, jacobian) => {
    map([reference[0], Math.expm1(-rate * reference[1]) / Math.expm1(-rate)], position, jacobian);
    const slope = (-rate * Math.exp(-rate * reference[1])) / Math.expm1(-rate);
    jacobian[1] *= slope;
    jacobian[3] *= slope;
  };
}

/** Coons's blend of the four sides. */
function coonsMap([bottom, right, top, left]: Block): CellMap {
  return (reference, position, jacobian) => {
    const [u, v] = [reference[0], reference[1]];
    const [b, r, t, l] = [pointOn(bottom, u), pointOn(right, v), pointOn(top, 1 - u), pointOn(left, 1 - v)];
    const [db, dr, dt, dl] = [tangentOn(bottom, u), tangentOn(right, v), tangentOn(top, 1 - u), tangentOn(left, 1 - v)];
    for (let i = 0; i < 2; i++) {
      const [lower, upper] = [bottom.end[i] - bottom.start[i], top.start[i] - top.end[i]];
      const [below, above] = [b[i] - bottom.start[i] - u * lower, t[i] - top.end[i] - u * upper];
      position[i] = l[i] + u * (r[i] - l[i]) + (1 - v) * below + v * above;
      jacobian[2 * i] = r[i] - l[i] + (1 - v) * (db[i] - lower) - v * (dt[i] + upper);
      jacobian[2 * i + 1] = u * dr[i] - (1 - u) * dl[i] + above - below;
    }
  };
}

function isWellShaped(block: Block): boolean {
  const [map, position, J] = [coonsMap(block), new Float64Array(2), new Float64Array(4)];
  const samples = upTo(9).map((i) => i / 8);
  return combinations([samples, samples]).every((reference) => {
    map(reference, position, J);
    return determinantOf(J, 2) > Math.sin(LEAST_ANGLE) * Math.hypot(J[0], J[2]) * Math.hypot(J[1], J[3]);
  });
}

function layoutsOf([outer, ...holes]: readonly Loop[]): Layout[] {
  if (holes.length > 0) {
    const [wall, ...others] = holes.flat();
    return wall.arc && others.length === 0 ? [sectors(outer, wall, wall.arc)] : [];
  }
  const [first] = outer;
  if (outer.length === 1) return first.arc ? [{ blocks: ringAndCore(first, first.arc) }] : [];
  return [...(outer.length === 4 ? [{ blocks: [outer] }] : []), { blocks: fan(outer) }];
}

/** For a disc, an ellipse, a star-shaped outline whose corners are all convex, or one around a single round hole. */
export function blockMesh({ loops, slack }: Outline, material: Material): CellMesh | undefined {
  const layout = layoutsOf(loops).find(({ blocks }) => blocks.every(isWellShaped));
  if (!layout) return undefined;
  const { blocks, taper } = layout;
  const vertices: Point[] = [];
  const vertexAt = ([x, y]: Point): number => {
    const known = vertices.findIndex((vertex) => Math.hypot(vertex[0] - x, vertex[1] - y) <= slack / 100);
    return known < 0 ? vertices.push([x, y]) - 1 : known;
  };
  const cells = blocks.map((block) => ({
    kind: 'quadrilateral' as const,
    vertices: block.map(({ start }) => vertexAt(start)),
    material,
    curved: taper ? tapered(coonsMap(block), taper) : coonsMap(block),
  }));
  const pieces = new Set(loops.flat().map(({ piece }) => piece));
  const boundary = blocks.flatMap((block, cell) =>
    block.flatMap(({ piece }, side): Facet[] =>
      pieces.has(piece) ? [{ cell, side, names: piece.name === undefined ? [] : [piece.name] }] : [],
    ),
  );
  return { dimension: 2, vertices, cells, boundary };
}
