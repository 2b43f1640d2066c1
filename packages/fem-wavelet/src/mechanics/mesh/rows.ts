// Thin rows of cells around some vertices of a mesh of triangles or tetrahedra. Every edge from a marked vertex to an
// unmarked one is cut at the same parts of its length, so the cells still conform. Where the marked vertices line an
// edge or a face of the body, the rows are thin across it and stay long along it.
import type { Point } from '@thermolag/core';
import {
  determinantOf,
  distanceBetween,
  halveEdges,
  imageOf,
  mapOf,
  meanOf,
  range,
  REFERENCE_CELLS,
  straightMap,
  type Cell,
  type CellKind,
  type CellMap,
  type CellMesh,
  type Facet,
} from '@thermolag/core/internal';
import type { Focus } from './layout.js';

/** Each row is a part of the one before that lies between these. */
const RATIO = { least: 0.15, most: 0.35 };

/** A point on the edge from a marked corner to an unmarked one. */
type Place = readonly [marked: number, other: number, part: number];

/** By dimension and number of corners: the kind, and the order of the corners that mirrors it. */
const KINDS: Readonly<Record<string, readonly [CellKind, readonly number[]]>> = {
  '2 3': ['triangle', [0, 2, 1]],
  '2 4': ['quadrilateral', [0, 3, 2, 1]],
  '3 4': ['tetrahedron', [0, 2, 1, 3]],
  '3 6': ['prism', [0, 2, 1, 3, 5, 4]],
  '3 8': ['hexahedron', [0, 3, 2, 1, 4, 7, 6, 5]],
};

/** The corners of the piece of a simplex between two parts of the way. */
function pieceOf(marked: readonly number[], others: readonly number[], near: number, far: number): Place[] {
  if (marked.length === 2 && others.length === 2) {
    const [a, b] = others;
    const section = (m: number): Place[] =>
      near === 0
        ? [
            [m, a, 0],
            [m, a, far],
            [m, b, far],
          ]
        : [
            [m, a, near],
            [m, b, near],
            [m, b, far],
            [m, a, far],
          ];
    const beyond = (o: number): Place[] => [[marked[0], o, 1], ...marked.map((m): Place => [m, o, near])];
    return far === 1 ? others.flatMap(beyond) : marked.flatMap(section);
  }
  const ring = (part: number): Place[] => marked.flatMap((m) => others.map((o): Place => [m, o, part]));
  if (near === 0 && marked.length === 1) return [ring(0)[0], ...ring(far)];
  if (far === 1 && others.length === 1) return [ring(1)[0], ...ring(near)];
  return [...ring(near), ...(ring(far).length === 2 ? ring(far).reverse() : ring(far))];
}

function composed(outer: CellMap, inner: CellMap, n: number): CellMap {
  const [middle, first, second] = [n, n * n, 9].map((length) => new Float64Array(length));
  return (reference, position, jacobian) => {
    inner(reference, middle, first);
    outer(middle, position, second);
    for (let at = 0; at < n * n; at++) {
      jacobian[at] = 0;
      for (let k = 0; k < n; k++) jacobian[at] += second[at - (at % n) + k] * first[k * n + (at % n)];
    }
  };
}

/** The vertices that need rows, and by what factor their cells are thicker than `sizes` asks. */
function demandOf({ cells, vertices }: CellMesh, sizes: ReadonlyMap<number, number>): [Set<number>, number] {
  let excess = 1;
  const wanting = new Map<number, number>();
  for (const cell of cells) {
    for (const from of cell.vertices.filter((vertex) => sizes.has(vertex))) {
      for (const to of cell.vertices) {
        const own = distanceBetween(vertices[from], vertices[to]) / sizes.get(from)!;
        wanting.set(from, Math.max(wanting.get(from) ?? 0, own));
        excess = Math.max(excess, own);
      }
    }
  }
  return [new Set([...wanting].filter(([, own]) => own > 0.5).map(([vertex]) => vertex)), excess];
}

function sizesOf(foci: readonly Focus[]): Map<number, number> {
  const sizes = new Map<number, number>();
  for (const { vertices, size } of foci)
    for (const vertex of vertices) sizes.set(vertex, Math.min(size, sizes.get(vertex) ?? size));
  return sizes;
}

export function withRows(given: CellMesh, foci: readonly Focus[], most: number): CellMesh {
  const sizes = sizesOf(foci);
  const [chosen, before] = demandOf(given, sizes);
  if (before === 1) return given;
  // An edge that joins two marked vertices through the body would get no rows.
  const lining = new Set(foci.flatMap(({ vertices }) => vertices.flatMap((a) => vertices.map((b) => `${a} ${b}`))));
  const mesh = halveEdges(given, ([a, b]) => chosen.has(a) && chosen.has(b) && !lining.has(`${a} ${b}`));
  const [{ dimension }, [, excess]] = [mesh, demandOf(mesh, sizes)];
  const rows = Math.min(most, Math.ceil(Math.log(excess) / -Math.log(RATIO.least)));
  if (rows === 0) return mesh;
  const ratio = Math.min(RATIO.most, Math.max(RATIO.least, excess ** (-1 / rows)));
  const parts = [0, ...range(rows).map((i) => ratio ** (rows - i)), 1];
  const [vertices, cells, added] = [[...mesh.vertices], [] as Cell[], new Map<string, number>()];
  const [position, jacobian] = [new Float64Array(3), new Float64Array(9)];

  const families = mesh.cells.map((parent, index): { cell: number; places?: Place[] }[] => {
    const corners = [...parent.vertices.keys()];
    const marked = corners.filter((corner) => chosen.has(parent.vertices[corner]));
    const others = corners.filter((corner) => !marked.includes(corner));
    if (marked.length === 0 || others.length === 0) return [{ cell: cells.push(parent) - 1 }];
    const reference = REFERENCE_CELLS[parent.kind].vertices;
    const pointOf = ([m, o, part]: Place): Point => reference[m].map((x, j) => x + part * (reference[o][j] - x));
    const vertexOf = (place: Place): number => {
      const [from, to, part] = [parent.vertices[place[0]], parent.vertices[place[1]], place[2]];
      if (part === 0 || part === 1) return part ? to : from;
      const key = `${from} ${to} ${part}`;
      if (!added.has(key)) added.set(key, vertices.push(imageOf(mesh, index, pointOf(place))) - 1);
      return added.get(key)!;
    };
    return parts.slice(1).map((far, i) => {
      let places = pieceOf(marked, others, parts[i], far);
      const [kind, mirrored] = KINDS[`${dimension} ${places.length}`];
      straightMap(kind, places.map(pointOf))(meanOf(REFERENCE_CELLS[kind].vertices), position, jacobian);
      if (determinantOf(jacobian, dimension) < 0) places = mirrored.map((corner) => places[corner]);
      const curved = parent.curved && composed(mapOf(mesh, index), straightMap(kind, places.map(pointOf)), dimension);
      return {
        cell: cells.push({ kind, vertices: places.map(vertexOf), material: parent.material, curved }) - 1,
        places,
      };
    });
  });

  const boundary = mesh.boundary.flatMap(({ cell: parent, side, names }) => {
    const holder = REFERENCE_CELLS[mesh.cells[parent].kind].sides[side];
    const isOn = ([m, o, part]: Place): boolean =>
      (part === 1 || holder.includes(m)) && (part === 0 || holder.includes(o));
    return families[parent].flatMap(({ cell, places }): Facet[] => {
      const { sides } = REFERENCE_CELLS[cells[cell].kind];
      const own = places ? sides.findIndex((ring) => ring.every((corner) => isOn(places[corner]))) : side;
      return own < 0 ? [] : [{ cell, side: own, names }];
    });
  });
  return { dimension, vertices, cells, boundary };
}
