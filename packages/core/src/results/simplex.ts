// A triangle or tetrahedron within a mesh's cell, with the values of a level function at its corners.
// It is straight in the reference cell, and so follows a curved boundary.
import { distanceBetween } from '../geometry/box-tree.js';
import { determinantOf, mapOf, meanOf } from '../geometry/cell-map.js';
import { REFERENCE_CELLS, type CellKind, type CellMap, type CellMesh } from '../geometry/cell-mesh.js';
import type { Point } from '../problem/geometry-types.js';
import { simplexFraction, type LevelFunction } from './cell.js';
import { hasInterfaces, nudged, readsOf } from './sampling-mesh.js';

interface Corner {
  readonly reference: Point;
  readonly point: Point;
  readonly level: number;
}

/** What the simplices of one cell share. */
interface Chart {
  readonly map: CellMap;
  cornerAt(reference: Point): Corner;
}

export interface Simplex {
  readonly chart: Chart;
  readonly corners: readonly Corner[];
  readonly volume: number;
  /** By how much the level at the centre exceeds the mean of the corners. */
  readonly bulge: number;
}

/** The corners of the simplices that fill each reference cell. */
const PARTS: Readonly<Record<CellKind, string>> = {
  triangle: '012',
  quadrilateral: '012 023',
  tetrahedron: '0123',
  prism: '0123 1234 2345',
  hexahedron: '0126 0236 0376 0746 0456 0516',
};

/** The level may stray this many bulges from the linear interpolant. */
const SLACK = 2;

const [position, jacobian] = [new Float64Array(3), new Float64Array(9)];

function simplexOf(chart: Chart, corners: readonly Corner[]): Simplex {
  const [origin, ...others] = corners.map(({ reference }) => reference);
  const dimension = others.length;
  const centre = meanOf([origin, ...others]);
  const mean = corners.reduce((sum, { level }) => sum + level, 0) / corners.length;
  const bulge = chart.cornerAt(centre).level - mean;
  const edges = others.flatMap((other) => other.map((x, axis) => x - origin[axis]));
  chart.map(centre, position, jacobian);
  const spanned = Math.abs(determinantOf(edges, dimension) * determinantOf(jacobian, dimension));
  return { chart, corners, bulge, volume: spanned / (dimension === 2 ? 2 : 6) };
}

export function simplicesOf(level: LevelFunction, mesh: CellMesh): Simplex[] {
  const atVertices = readsOf(mesh).map(level);
  const mayJump = hasInterfaces(mesh);
  return mesh.cells.flatMap(({ kind, vertices }, cell) => {
    const map = mapOf(mesh, cell);
    const cornerAt = (reference: Point): Corner => {
      map(mayJump ? nudged(kind, reference) : reference, position, jacobian);
      const point = reference.map((_, axis) => position[axis]);
      return { reference, point, level: level(point) };
    };
    const corners = REFERENCE_CELLS[kind].vertices.map((reference, i) => ({
      reference,
      point: mesh.vertices[vertices[i]],
      level: atVertices[vertices[i]],
    }));
    const chart = { map, cornerAt };
    return PARTS[kind].split(' ').map((part) =>
      simplexOf(
        chart,
        Array.from(part, (i) => corners[Number(i)]),
      ),
    );
  });
}

function edgesOf({ corners }: Simplex): [Corner, Corner][] {
  return corners.flatMap((a, i) => corners.slice(i + 1).map((b): [Corner, Corner] => [a, b]));
}

/** Cuts the longest edge. */
export function bisect(whole: Simplex): Simplex[] {
  const { chart, corners } = whole;
  const lengthOf = ([a, b]: readonly Corner[]): number => distanceBetween(a.point, b.point);
  const ends = edgesOf(whole).reduce((longest, edge) => (lengthOf(edge) > lengthOf(longest) ? edge : longest));
  const middle = chart.cornerAt(meanOf(ends.map(({ reference }) => reference)));
  return ends.map((end) => simplexOf(chart, corners.with(corners.indexOf(end), middle)));
}

function volumeRaisedBy({ corners, volume }: Simplex, amount: number): number {
  return volume * simplexFraction(corners.map(({ level }) => level + amount));
}

/** A quadratic exceeds its linear interpolant on average by n / (n + 1) of its bulge, where there are n corners. */
export function volumeInside(simplex: Simplex): number {
  const { length } = simplex.corners;
  return volumeRaisedBy(simplex, (simplex.bulge * length) / (length + 1));
}

/** The volume that the level's straying could put on either side. */
export function volumeInDoubt(simplex: Simplex): number {
  const slack = SLACK * Math.abs(simplex.bulge);
  return volumeRaisedBy(simplex, slack) - volumeRaisedBy(simplex, -slack);
}

/** The largest `direction` × coordinate of the set on the edges, by the secant; -Infinity if it misses them. */
export function reachOf(simplex: Simplex, axis: number, direction: 1 | -1): number {
  const reaches = edgesOf(simplex).flatMap(([a, b]) => {
    const inside = [a, b].filter(({ level }) => level >= 0).map(({ point }) => point[axis]);
    if (inside.length !== 1) return inside;
    return [...inside, a.point[axis] + ((b.point[axis] - a.point[axis]) * a.level) / (a.level - b.level)];
  });
  return Math.max(...reaches.map((reach) => direction * reach));
}
