// Contours on triangles. They stay within the body, so they end at its outline and at its holes.
import type { Point } from '@thermolag/core';
import { boundaryOf, boxAround, verticesOfSide, type CellMesh } from '@thermolag/core/internal';
import { sum } from 'd3-array';
import type { Lattice, Pair, Scale } from './types.js';

/** A vertex, given twice, or the crossing on the edge from a vertex that reaches the level to one that does not. */
type Node = Pair<number>;
type Segment = Pair<Node>;

/** Joins segments end to end. Open chains come out whole, since they are started from their ends. */
function chainsOf(segments: readonly Segment[]): Node[][] {
  const meeting = new Map<string, Set<Segment>>();
  for (const segment of segments) {
    for (const key of segment.map(String)) meeting.set(key, (meeting.get(key) ?? new Set<Segment>()).add(segment));
  }
  const chains: Node[][] = [];
  const starts = [...meeting].sort(([, a], [, b]) => (b.size % 2) - (a.size % 2));
  for (const [start, unused] of starts) {
    while (unused.size > 0) {
      const chain: Node[] = [];
      let key = start;
      for (let [next] = unused; next; [next] = meeting.get(key)!) {
        const [from, to] = String(next[0]) === key ? next : [next[1], next[0]];
        for (const end of next) meeting.get(String(end))!.delete(next);
        chain.push(...(chain.length > 0 ? [to] : [from, to]));
        key = String(to);
      }
      chains.push(chain);
    }
  }
  return chains;
}

/** Twice that of a triangle. */
export function areaOf([a, b, c]: readonly Point[]): number {
  return Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
}

export function triangleLattice({ vertices: points, cells }: CellMesh): Lattice {
  const rim = boundaryOf(cells).map(({ cell, side }) => verticesOfSide(cells[cell], side));
  const triangles = cells.map(({ vertices }) => vertices);

  const isolines = (values: readonly number[], level: number): Segment[] => {
    const segments: Segment[] = [];
    for (const corners of triangles) {
      const above = corners.filter((vertex) => values[vertex] >= level);
      if (above.length % 3 === 0) continue;
      const below = corners.filter((vertex) => !above.includes(vertex));
      const [from, to] = above.flatMap((high) => below.map((low): Node => [high, low]));
      segments.push([from, to]);
    }
    return segments;
  };

  const rimAbove = (values: readonly number[], level: number): Segment[] =>
    rim.flatMap(([a, b]): Segment[] => {
      const [high, other] = values[a] >= level ? [a, b] : [b, a];
      const end: Node = values[other] >= level ? [other, other] : [high, other];
      return values[high] >= level ? [[[high, high], end]] : [];
    });

  const pathOf = (segments: readonly Segment[], values: readonly number[], level: number, scale: Scale): string => {
    const pixelsOf = ([high, low]: Node): string => {
      // Toward a vertex without a value, the field ends at once.
      const share = high === low ? 0 : (values[high] - level) / (values[high] - values[low]) || 0;
      return points[high].map((x, axis) => Number(scale(axis, x + share * (points[low][axis] - x)).toFixed(1))).join();
    };
    const lines = chainsOf(segments).map((chain) => chain.map(pixelsOf).filter((at, i, all) => at !== all[i - 1]));
    return lines.map((line) => `M${line.join(' ')}`).join('');
  };

  const anywhere = points.map(() => 0);
  return {
    areaPath: (values, level, scale) =>
      pathOf([...isolines(values, level), ...rimAbove(values, level)], values, level, scale),
    linePath: (values, level, scale) => pathOf(isolines(values, level), values, level, scale),
    rimPath: (scale) => pathOf(rimAbove(anywhere, 0), anywhere, 0, scale),
    commonValue(values) {
      const parts = triangles
        .map((corners) => ({ value: values[corners[0]], area: areaOf(corners.map((vertex) => points[vertex])) }))
        .filter(({ value }) => !Number.isNaN(value))
        .sort((a, b) => a.value - b.value);
      let left = sum(parts, ({ area }) => area) / 2;
      return parts.find(({ area }) => (left -= area) <= 0)?.value ?? 0;
    },
    cornersAround(isChosen) {
      const corners = triangles.filter((triangle) => triangle.some(isChosen)).flat();
      return corners.length > 0 ? Object.values(boxAround(corners.map((vertex) => points[vertex]))) : [];
    },
  };
}
