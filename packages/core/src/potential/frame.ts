import { widthsOf } from '../geometry/box-tree.js';
import { boundsOf } from '../geometry/sample.js';
import { conductivityAlong } from '../physics/lengths.js';
import type { Point } from '../problem/geometry-types.js';
import { materialsOf } from '../problem/layers.js';
import type { Problem } from '../problem/types.js';

/** Of the box around the body, in the frame. A curved mesh may bulge beyond the box of its vertices. */
const DIAGONAL = 0.6;

/**
 * Coordinates in which the body lies about the origin, conducts alike along all axes, and is smaller than 1. The last
 * keeps the logarithmic kernel regular, which it is not on a boundary of unit capacity.
 */
export class Frame {
  /** The unit of length along the first axis. */
  readonly length: number;
  /** The round-off of a point, in the frame. */
  readonly noise: number;
  readonly centre: Point;
  /** Along each axis. */
  readonly units: readonly number[];

  constructor({ geometry }: Problem) {
    const bounds = boundsOf(geometry);
    const [material] = materialsOf(geometry);
    const along = (axis: number): number => conductivityAlong(material, axis).constant!;
    const stretches = bounds.low.map((_, axis) => Math.sqrt(along(axis) / along(0)));
    this.length = Math.hypot(...widthsOf(bounds).map((width, axis) => width / stretches[axis])) / DIAGONAL;
    this.units = stretches.map((stretch) => stretch * this.length);
    this.centre = bounds.low.map((low, axis) => (low + bounds.high[axis]) / 2);
    this.noise = Number.EPSILON * (1 + Math.hypot(...this.centre.map((x, axis) => x / this.units[axis])));
  }

  scaled(point: Point): Point {
    return point.map((x, axis) => (x - this.centre[axis]) / this.units[axis]);
  }

  /** The unit normal in the frame, and the potential's slope along it for a unit of heat flux. */
  across(normal: Point): { normal: Point; slope: number } {
    const stretched = normal.map((x, axis) => (x * this.units[axis]) / this.length);
    const size = Math.hypot(...stretched);
    return { normal: stretched.map((x) => x / size), slope: this.length / size };
  }
}
