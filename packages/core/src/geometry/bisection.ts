// Local refinement of triangles and tetrahedra by their longest edges (Rivara 1984; Plaza and Carey 2000).
import type { Cell, CellMesh } from './cell-mesh.js';
import { childOf, subdivide, type Child } from './subdivide.js';

interface MeshEdge {
  readonly ends: readonly [number, number];
  readonly length: number;
  /** For each cell at the edge, all its edges, longest first. */
  readonly cells: MeshEdge[][];
}

/** Each cell's edges, longest first. Ties are broken alike in all cells, so that neighbours cut a shared face alike. */
function edgesByCell({ vertices, cells }: CellMesh): MeshEdge[][] {
  const known = new Map<number, MeshEdge>();
  const edgeBetween = (a: number, b: number): MeshEdge => {
    const key = a * vertices.length + b;
    if (!known.has(key)) {
      const length = Math.hypot(...vertices[a].map((x, axis) => x - vertices[b][axis]));
      known.set(key, { ends: [a, b], length, cells: [] });
    }
    return known.get(key)!;
  };
  return cells.map((cell) => {
    const edges = cell.vertices.flatMap((a) => cell.vertices.filter((b) => a < b).map((b) => edgeBetween(a, b)));
    edges.sort((p, q) => q.length - p.length || p.ends[0] - q.ends[0] || p.ends[1] - q.ends[1]);
    for (const edge of edges) edge.cells.push(edges);
    return edges;
  });
}

/** Adds the longest edge of each cell and each face that has an edge to be cut; that keeps the angles from shrinking. */
function close(cut: Set<MeshEdge>): void {
  for (const { ends, cells } of cut) {
    for (const edges of cells) {
      cut.add(edges[0]);
      for (const third of new Set(edges.flatMap((edge) => edge.ends))) {
        cut.add(edges.find((edge) => edge.ends.every((end) => end === third || ends.includes(end)))!);
      }
    }
  }
}

/** Cuts a simplex at each of these pairs of its corners in turn. */
function bisect({ kind, vertices }: Cell, pairs: readonly number[][]): Child[] {
  let parts = [vertices.map((_, corner) => [corner])];
  for (const pair of pairs) {
    parts = parts.flatMap((part) =>
      pair.every((corner) => part[corner].length === 1) ? pair.map((corner) => part.with(corner, pair)) : [part],
    );
  }
  return parts.map((means) => childOf(kind, means));
}

/** Bisects the wanted cells, and as many others as keep the mesh conforming. */
export function refineWhere(mesh: CellMesh, wanted: (cell: Cell, index: number) => boolean): CellMesh {
  const other = mesh.cells.find(({ kind }) => kind !== 'triangle' && kind !== 'tetrahedron');
  if (other) throw new RangeError(`Local refinement takes triangles and tetrahedra, not a ${other.kind}.`);
  const edges = edgesByCell(mesh);
  const cut = new Set(mesh.cells.flatMap((cell, index) => (wanted(cell, index) ? edges[index][0] : [])));
  close(cut);
  return cutAt(mesh, edges, cut);
}

/** Halves just the wanted edges of triangles or tetrahedra, whatever that does to their angles. */
export function halveEdges(mesh: CellMesh, wanted: (ends: readonly [number, number]) => boolean): CellMesh {
  const edges = edgesByCell(mesh);
  return cutAt(mesh, edges, new Set(edges.flat().filter(({ ends }) => wanted(ends))));
}

function cutAt(mesh: CellMesh, edges: readonly MeshEdge[][], cut: ReadonlySet<MeshEdge>): CellMesh {
  const patterns: Record<string, Child[]> = {};
  return subdivide(mesh, (cell, index) => {
    const pairs = edges[index]
      .filter((edge) => cut.has(edge))
      .map(({ ends }) => ends.map((end) => cell.vertices.indexOf(end)));
    return pairs.length > 0 ? (patterns[pairs.join()] ??= bisect(cell, pairs)) : undefined;
  });
}
