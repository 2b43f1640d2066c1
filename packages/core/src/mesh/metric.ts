import type { LayeredGeometry } from '../problem/geometry-types.js';

/** How length along an axis turns into area and volume. */
export interface Metric {
  /** Of the surface across the axis at this coordinate: 1, 2πr or 4πr². */
  area(at: number): number;
  /** The integral of `area`. */
  measure(from: number, to: number): number;
}

const PLANE: Metric = { area: () => 1, measure: (from, to) => to - from };

const CYLINDRICAL: Metric = {
  area: (r) => 2 * Math.PI * r,
  measure: (from, to) => Math.PI * (to - from) * (to + from),
};

const SPHERICAL: Metric = {
  area: (r) => 4 * Math.PI * r * r,
  measure: (from, to) => (4 / 3) * Math.PI * (to - from) * (to * to + to * from + from * from),
};

export function metricOf({ shape, coordinates }: LayeredGeometry, axis: number): Metric {
  if (coordinates[axis] !== 'r') return PLANE;
  return shape === 'sphere' ? SPHERICAL : CYLINDRICAL;
}
