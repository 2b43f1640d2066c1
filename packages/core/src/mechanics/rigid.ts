// The rigid motions u = a + ω × x that a body's supports leave free.
import { sidesOf, coarseMeshOf } from '../patches/coarse.js';
import { lattice, placeOn } from '../patches/patch.js';
import type { Point } from '../problem/geometry-types.js';
import type { Problem } from '../problem/types.js';
import { boundsOf } from '../geometry/sample.js';
import type { CellMesh } from '../geometry/cell-mesh.js';
import { groupsOf } from '../geometry/groups.js';
import { dot } from '../grading/measures.js';

export interface RigidMotion {
  readonly kind: 'slide' | 'turn';
  /** Of unit length: the direction of the slide, or the axis of the turn. */
  readonly direction: Point;
  /** A point of the piece that can move, where the body is in several. */
  readonly piece?: Point;
}

/** A motion that the supports feel less than this, against its own size, is free. */
const FREE = 1e-6;

const SPOTS = lattice([
  [0.1, 0.9],
  [0.2, 0.8],
]);

/** For each cell, a number that it shares with the cells that it is joined to. */
function piecesOf({ vertices, cells }: CellMesh): number[] {
  const parent = Int32Array.from(vertices.keys());
  const rootOf = (vertex: number): number => {
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  for (const cell of cells) for (const vertex of cell.vertices) parent[rootOf(vertex)] = rootOf(cell.vertices[0]);
  return cells.map((cell) => rootOf(cell.vertices[0]));
}

/** The displacement along an axis at x, for each of the six motions. */
function rowOf(x: Point, axis: number): number[] {
  const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
  return [0, 0, 0, 0, 0, 0]
    .with(axis, 1)
    .with(3 + next, x[last])
    .with(3 + last, -x[next]);
}

/** A motion that no row feels: the first of the six that is not independent of those before, less its part in them. */
function unfeltBy(rows: readonly number[][]): number[] | undefined {
  const basis: { column: number[]; motion: number[] }[] = [];
  for (let j = 0; j < 6; j++) {
    let [column, motion] = [rows.map((row) => row[j]), [0, 0, 0, 0, 0, 0].with(j, 1)];
    for (const earlier of basis) {
      const share = dot(column, earlier.column) / dot(earlier.column, earlier.column);
      column = column.map((value, i) => value - share * earlier.column[i]);
      motion = motion.map((value, i) => value - share * earlier.motion[i]);
    }
    if (column.every((value) => Math.abs(value) < FREE)) return motion;
    basis.push({ column, motion });
  }
  return undefined;
}

export function freeMotionOf(problem: Problem): RigidMotion | undefined {
  const mesh = coarseMeshOf(problem);
  const { low, high } = boundsOf(problem.geometry);
  const size = Math.hypot(...high.map((to, axis) => to - low[axis]));
  const pieceOf = piecesOf(mesh);
  const pieces = groupsOf(sidesOf(mesh), ({ cell }) => pieceOf[cell]);
  for (const sides of pieces.values()) {
    const rows = sides.flatMap((side) => {
      const held = [0, 1, 2].filter((axis) =>
        side.names.some((name) => problem.mechanics!.boundaries[name]?.displacement?.[axis]),
      );
      const points = held.length > 0 ? SPOTS.map((u) => placeOn(side, u).map((x, axis) => (x - low[axis]) / size)) : [];
      return points.flatMap((x) => held.map((axis) => rowOf(x, axis)));
    });
    const motion = unfeltBy(rows);
    if (!motion) continue;
    const turn = Math.hypot(...motion.slice(3));
    const direction = turn > 0 ? motion.slice(3).map((value) => value / turn) : motion.slice(0, 3);
    return {
      kind: turn > 0 ? 'turn' : 'slide',
      direction,
      ...(pieces.size > 1 && { piece: placeOn(sides[0], [0.5, 0.5]) }),
    };
  }
  return undefined;
}
