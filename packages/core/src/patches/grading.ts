// Cuts patches, along one axis at a time, until they suit the places from which the solution spreads.
import { range } from '../elements/shapes.js';
import { distanceBetween } from '../geometry/box-tree.js';
import { dot } from '../grading/measures.js';
import type { Point } from '../problem/geometry-types.js';
import { axesOf, cut, lattice, placeOn, type Patch } from './patch.js';

/** A stretch of line, or a point, beside which patches are to have this size. */
export interface Stretch {
  readonly from: Point;
  readonly to: Point;
  readonly size: number;
}

/** Stretches in the space of some of the coordinates. A point on one axis is thus a plane. */
export interface Feature {
  readonly axes: readonly number[];
  readonly stretches: readonly Stretch[];
  /** In place of the usual growth with distance. */
  readonly growth?: number;
}

/** A patch may be longer by this multiple of its distance. Polynomials then gain a factor of 3.7 with each degree. */
const GROWTH = 2;
const SLACK = 1.15;

interface Sight {
  readonly place: Point;
  /** From the nearest point of the feature, where one can run along it. */
  readonly offset?: Point;
  readonly allowed: number;
}

function sightOf({ axes, stretches, growth = GROWTH }: Feature, point: Point): Sight {
  const place = axes.map((axis) => point[axis]);
  let best: Sight = { place, allowed: Infinity };
  const offset = [...place];
  for (const { from, to, size } of stretches) {
    let [along, squared] = [0, 0];
    for (let i = 0; i < place.length; i++) {
      along += (place[i] - from[i]) * (to[i] - from[i]);
      squared += (to[i] - from[i]) ** 2;
    }
    const share = squared > 0 ? Math.min(1, Math.max(0, along / squared)) : 0;
    for (let i = 0; i < place.length; i++) offset[i] = place[i] - from[i] - share * (to[i] - from[i]);
    const allowed = size + growth * Math.sqrt(dot(offset, offset));
    if (allowed < best.allowed)
      best = { place, offset: squared > 0 && axes.length > 1 ? [...offset] : undefined, allowed };
  }
  return best;
}

interface Need {
  /** The length across the feature, as a multiple of what is allowed. */
  readonly excess: number;
  readonly axis: number;
  readonly at: number;
}

/** Of a line through a patch, seen at its ends and its middle. Running along a feature counts for nothing. */
function needOf([first, middle, last]: readonly Sight[], axis: number, growth = GROWTH): Need {
  const across = ({ offset }: Sight): number =>
    offset && middle.offset ? distanceBetween(offset, middle.offset) : Infinity;
  const length = [first, last].reduce(
    (sum, end) => sum + Math.min(across(end), distanceBetween(end.place, middle.place)),
    0,
  );
  const [near, far] = [Math.min(first.allowed, last.allowed), Math.max(first.allowed, last.allowed)];
  const excess = length / Math.min(near, middle.allowed);
  if (middle.allowed <= near || far < 2 * near) return { excess, axis, at: 0.5 };
  // The first of a run of cuts whose sizes fall by one ratio.
  const parts = Math.max(2, Math.ceil(Math.log(far / near) / Math.log(1 + growth * SLACK)));
  const share = (far * (near / far) ** (1 / parts) - near) / (far - near);
  return { excess, axis, at: first.allowed < last.allowed ? share : 1 - share };
}

function greatestNeed(patch: Patch, features: readonly Feature[]): Need {
  const axes = range(axesOf(patch.shape));
  const indices = lattice(axes.map(() => [0, 0.5, 1]));
  const points = indices.map((u) => placeOn(patch, u));
  let worst = { excess: 0, axis: 0, at: 0.5 };
  for (const feature of features) {
    const sights = points.map((point) => sightOf(feature, point));
    for (const axis of axes) {
      indices.forEach((u, start) => {
        if (u[axis] > 0) return;
        const need = needOf(
          [0, 1, 2].map((step) => sights[start + step * 3 ** axis]),
          axis,
          feature.growth,
        );
        if (need.excess > worst.excess) worst = need;
      });
    }
    // Taking the features in order cuts neighbours alike.
    if (worst.excess > SLACK) break;
  }
  return worst;
}

/** `check` is told the count as it grows, and may throw. */
export function graded(
  patches: readonly Patch[],
  features: readonly Feature[],
  check: (count: number) => void,
): Patch[] {
  const present = features.filter(({ stretches }) => stretches.some(({ size }) => size < Infinity));
  if (present.length === 0) return [...patches];
  const [done, pending] = [[] as Patch[], patches.toReversed()];
  for (let patch = pending.pop(); patch; patch = pending.pop()) {
    const { excess, axis, at } = greatestNeed(patch, present);
    if (excess > SLACK) pending.push(...cut(patch, axis, [at]).reverse());
    else done.push(patch);
    check(done.length + pending.length);
  }
  return done;
}

/** The size of a patch at a point. */
export function sizeAt(features: readonly Feature[], point: Point): number {
  return features.reduce((least, feature) => Math.min(least, sightOf(feature, point).allowed), Infinity);
}
