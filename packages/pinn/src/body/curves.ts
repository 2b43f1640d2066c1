// What a curve of an outline gives to the network and to the points near it.
import type { Point } from '@thermolag/core';
import { pointOn, tangentOn, type Curve } from '@thermolag/core/internal';
import type { Spot } from './body.js';
import type { Input } from './inputs.js';

export function spotOn(curve: Curve, fraction: number): Required<Spot> {
  const [x, y] = tangentOn(curve, fraction);
  const speed = Math.hypot(x, y);
  return { point: pointOn(curve, fraction), normal: [y / speed, -x / speed] };
}

/** Exact for lines and circles. */
export function lengthOf(curve: Curve): number {
  return Math.hypot(...tangentOn(curve, 0.4));
}

export function radiusOf({ arc }: Curve): number {
  return arc ? Math.min(...arc.radii) : Infinity;
}

/** A polynomial that is zero on the whole line or ellipse of a curve, and near it the distance into the body. */
function levelOf(curve: Curve, [x, y]: Point): [value: number, alongX: number, alongY: number] {
  const { arc } = curve;
  if (!arc) {
    const { point, normal } = spotOn(curve, 0);
    return [(point[0] - x) * normal[0] + (point[1] - y) * normal[1], -normal[0], -normal[1]];
  }
  const [u, v] = [x, y].map((at, axis) => (at - arc.center[axis]) / arc.radii[axis]);
  const factor = Math.sign(arc.from - arc.to) * radiusOf(curve);
  return [(factor * (u * u + v * v - 1)) / 2, (factor * u) / arc.radii[0], (factor * v) / arc.radii[1]];
}

/** From the whole line or ellipse, roughly. */
export function distanceFrom(curve: Curve, point: Point): number {
  const { arc } = curve;
  if (!arc) return Math.abs(levelOf(curve, point)[0]);
  return (
    radiusOf(curve) * Math.abs(Math.hypot(...arc.radii.map((radius, i) => (point[i] - arc.center[i]) / radius)) - 1)
  );
}

/** asinh(level / length), in a body of this size. */
export function inputFrom(curve: Curve, length: number, size: number): Input {
  const gain = 2 / Math.asinh(Math.max(size, size ** 2 / (8 * radiusOf(curve))) / length);
  return (place, gradient) => {
    const [value, alongX, alongY] = levelOf(curve, place);
    const slope = gain / Math.hypot(value, length);
    gradient[0] = slope * alongX;
    gradient[1] = slope * alongY;
    return gain * Math.asinh(value / length) - 1;
  };
}
