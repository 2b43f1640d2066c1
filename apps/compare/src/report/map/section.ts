// Cuts a solid mesh with a plane that is normal to one axis.
import type { Point } from '@thermolag/core';
import { boxAround, meanOf, REFERENCE_CELLS, widthsOf, type Cell, type CellMesh } from '@thermolag/core/internal';
import type { Pair } from './types.js';

/** A vertex within this part of the body's extent lies in the plane. */
const IN_PLANE = 1e-7;

/** Each edge of a solid cell runs along two of its sides, once in each direction. */
function edgesOf({ kind, vertices }: Cell): Pair<number>[] {
  return REFERENCE_CELLS[kind].sides.flatMap((side) =>
    side.map((corner, i): Pair<number> => [vertices[corner], vertices[side[(i + 1) % side.length]]]),
  );
}

/** The triangles in the plane of two axes through a point, in those coordinates. A curved side is cut as its chords. */
export function sectionOf(mesh: CellMesh, axes: Pair<number>, through: Point): CellMesh {
  const normal = 3 - axes[0] - axes[1];
  const box = boxAround(mesh.vertices);
  const slack = IN_PLANE * widthsOf(box)[normal];
  // A face in the plane is taken from the cell on the side of the body's middle.
  const direction = through[normal] > (box.low[normal] + box.high[normal]) / 2 ? -1 : 1;
  const heights = mesh.vertices.map((vertex) => direction * (vertex[normal] - through[normal]));

  const vertices: Point[] = [];
  const known = new Map<string, number>();
  const crossing = ([below, above]: Pair<number>): number => {
    const isVertex = heights[below] >= -slack;
    const key = isVertex ? `${below}` : `${below} ${above}`;
    const share = isVertex ? 0 : heights[below] / (heights[below] - heights[above]);
    const [from, to] = [mesh.vertices[below], mesh.vertices[above]];
    if (!known.has(key)) known.set(key, vertices.push(axes.map((i) => from[i] + share * (to[i] - from[i]))) - 1);
    return known.get(key)!;
  };
  const isAbove = (vertex: number): boolean => heights[vertex] > slack;

  const cells = mesh.cells.flatMap((cell): Cell[] => {
    if (cell.vertices.every(isAbove) || !cell.vertices.some(isAbove)) return [];
    const crossed = edgesOf(cell).filter(([from, to]) => !isAbove(from) && isAbove(to));
    const touched = new Set(crossed.map((edge) => (heights[edge[0]] >= -slack ? edge[0] : edge)));
    if (touched.size < 3) return [];
    const polygon = [...new Set(crossed.map(crossing))];
    const [x, y] = meanOf(polygon.map((vertex) => vertices[vertex]));
    const angleOf = (vertex: number): number => Math.atan2(vertices[vertex][1] - y, vertices[vertex][0] - x);
    const [first, ...others] = polygon.sort((a, b) => angleOf(a) - angleOf(b));
    return others
      .slice(1)
      .map((last, i) => ({ kind: 'triangle', vertices: [first, others[i], last], material: cell.material }));
  });
  return { dimension: 2, vertices, cells, boundary: [] };
}
