import type { Point } from '../problem/geometry-types.js';
import type { Curve } from './curve.js';
import { between } from './plane.js';
import { areClose, areJoined, closePairs, heightOf, lengthOf, spansOf, split, type Span } from './span.js';

/** A place where two curves cross or touch, other than at a joint. */
export interface Contact {
  readonly point: Point;
  readonly later: Curve;
  readonly earlier: Curve;
}

/** Curves touch if they come within this fraction of the body's size. */
export const TOUCH = 1e-9;

/** This near their joint, as a fraction of the size, two curves may touch: at a cusp they must. */
const MAY_TOUCH = 1e-3;

/** And this near they may cross, as they do at a cusp whose numbers were rounded. */
const MAY_CROSS = 1e-5;

/** Halves the longer span, depth first, until the hulls part or shrink to a point. */
function meetingOf(a: Span, b: Span, size: number, reach: number): Point | undefined {
  if (lengthOf(a) < lengthOf(b)) return meetingOf(b, a, size, reach);
  if (areJoined(a, b) ? lengthOf(a) < MAY_CROSS * size : !areClose(a, b, reach)) return undefined;
  if (lengthOf(a) + heightOf(a) <= TOUCH * size) return between(a.start, a.end, 0.5);
  const [first, second] = split(a);
  const nextReach = areJoined(a, b) && lengthOf(a) < MAY_TOUCH * size ? 0 : reach;
  return meetingOf(first, b, size, nextReach) ?? meetingOf(second, b, size, nextReach);
}

/** The first contact among the curves of closed loops, in a body of the given size. */
export function firstContact(curves: readonly Curve[], size: number): Contact | undefined {
  for (const [later, earlier] of closePairs(curves.flatMap(spansOf), TOUCH * size)) {
    const point = meetingOf(later, earlier, size, TOUCH * size);
    if (point) return { point, later: later.curve, earlier: earlier.curve };
  }
  return undefined;
}
