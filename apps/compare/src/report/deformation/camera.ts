// A parallel view of a solid from above one corner.
import type { Point, Problem } from '@thermolag/core';

export interface Camera {
  /** To the right, down the page, and toward the viewer. */
  project(point: Point): Point;
}

const [TURN, TILT] = [0.62, 0.48];

/** A box under a laser has its lit face on top, and any other body has z up. */
export function cameraFor({ geometry, sources }: Problem): Camera {
  const isLit = geometry.shape === 'box' && sources.some(({ type }) => type === 'laser');
  return {
    project([x, y, z]) {
      const [east, north, up] = isLit ? [z, y, -x] : [x, y, z];
      const away = east * Math.sin(TURN) + north * Math.cos(TURN);
      return [
        east * Math.cos(TURN) - north * Math.sin(TURN),
        -up * Math.cos(TILT) - away * Math.sin(TILT),
        up * Math.sin(TILT) - away * Math.cos(TILT),
      ];
    },
  };
}

/** The unit normal of a polygon, by Newell's rule. */
export function normalOf(corners: readonly Point[]): Point {
  const sums = [0, 1, 2].map((axis) => {
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    return corners.reduce((sum, a, k) => {
      const b = corners[(k + 1) % corners.length];
      return sum + (a[i] - b[i]) * (a[j] + b[j]);
    }, 0);
  });
  return sums.map((value) => value / (Math.hypot(...sums) || 1));
}
