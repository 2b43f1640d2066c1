// Which points belong to a body of any shape.
import type { Geometry, OutlineGeometry, Point } from '../problem/geometry-types.js';
import { contains, isLayered, SNAP } from '../problem/layers.js';
import { boxTree } from './box-tree.js';
import { settle } from './gmsh/probes.js';
import { locatorOf } from './locator.js';
import { boxOfCurves, encloses, outlineOf } from './outline.js';

export interface Membership {
  /** Whether a point lies in the body or on its boundary. */
  holds(point: Point): boolean;
  /** The point itself if it does; the nearest one if a mesh only approximates a curved face there; else undefined. */
  settle(point: Point): Point | undefined;
}

function exactly(holds: Membership['holds']): Membership {
  return { holds, settle: (point) => (holds(point) ? point : undefined) };
}

/** Only the curves to the left of a point decide whether it is inside. */
function withinOutline(geometry: OutlineGeometry): Membership['holds'] {
  const { loops, slack } = outlineOf(geometry);
  const { height } = geometry;
  const curves = loops.flat();
  const search = boxTree(curves.map((curve) => boxOfCurves([curve])));
  return ([x, y, z]) => {
    if (height && !(Math.abs(z / height - 0.5) <= 0.5 + SNAP)) return false;
    const near: number[] = [];
    search({ low: [-Infinity, y], high: [x, y] }, slack, (index) => near.push(index) < 0);
    return near.length > 0 && encloses([near.map((index) => curves[index])], [x, y], slack);
  };
}

function createMembership(geometry: Geometry): Membership {
  if (isLayered(geometry)) return exactly((point) => contains(geometry, point));
  if (geometry.shape !== 'mesh') return exactly(withinOutline(geometry));
  const locate = locatorOf(geometry.mesh);
  return {
    holds: (point) => locate(point) !== undefined,
    settle: (point) => settle(geometry.mesh, (points) => points.map(locate), point),
  };
}

const known = /* @__PURE__ */ new WeakMap<Geometry, Membership>();

/** Its points have one number for each coordinate. */
export function membershipOf(geometry: Geometry): Membership {
  return known.get(geometry) ?? known.set(geometry, createMembership(geometry)).get(geometry)!;
}
