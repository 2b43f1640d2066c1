import type { Point } from '../problem/geometry-types.js';

export interface Box {
  readonly low: Point;
  readonly high: Point;
}

/** Calls `visit` with the index of each box within `reach` of the query, until it returns true. Tells whether it did. */
export type BoxSearch = (query: Box, reach: number, visit: (index: number) => boolean) => boolean;

interface Node extends Box {
  readonly indices?: readonly number[];
  readonly halves?: readonly Node[];
}

const LEAF_SIZE = 8;

export function boxAround(points: readonly Point[], margin = 0): Box {
  const [low, high] = [[...points[0]], [...points[0]]];
  for (const point of points) {
    for (let axis = 0; axis < low.length; axis++) {
      low[axis] = Math.min(low[axis], point[axis] - margin);
      high[axis] = Math.max(high[axis], point[axis] + margin);
    }
  }
  return { low, high };
}

export function widthsOf({ low, high }: Box): number[] {
  return low.map((from, axis) => high[axis] - from);
}

/** The diagonal of their box. */
export function diameterOf(points: readonly Point[]): number {
  return Math.hypot(...widthsOf(boxAround(points)));
}

export function distanceBetween(a: Point, b: Point): number {
  return Math.sqrt(a.reduce((sum, x, axis) => sum + (x - b[axis]) ** 2, 0));
}

export function meet(a: Box, b: Box, reach: number): boolean {
  for (let axis = 0; axis < a.low.length; axis++) {
    if (!(a.low[axis] - reach <= b.high[axis] && b.low[axis] - reach <= a.high[axis])) return false;
  }
  return true;
}

/** Halves the boxes again and again across their widest spread, which suits graded meshes as bins do not. */
export function boxTree(boxes: readonly Box[]): BoxSearch {
  const join = (parts: readonly Box[]): Box => boxAround(parts.flatMap(({ low, high }) => [low, high]));
  const build = (indices: number[]): Node => {
    if (indices.length <= LEAF_SIZE) return { ...join(indices.map((index) => boxes[index])), indices };
    const spread = boxAround(indices.map((index) => boxes[index].low));
    const widths = widthsOf(spread);
    const axis = widths.indexOf(Math.max(...widths));
    const middle = spread.low[axis] + widths[axis] / 2;
    const below = indices.filter((index) => boxes[index].low[axis] < middle);
    const above = indices.filter((index) => !(boxes[index].low[axis] < middle));
    const halves = (below.length > 0 ? [below, above] : [above.splice(indices.length / 2), above]).map(build);
    return { ...join(halves), halves };
  };
  const root = build([...boxes.keys()]);
  return (query, reach, visit) => {
    const search = (node: Node): boolean => {
      if (!meet(node, query, reach)) return false;
      return node.halves?.some(search) ?? node.indices!.some((i) => meet(boxes[i], query, reach) && visit(i));
    };
    return search(root);
  };
}
