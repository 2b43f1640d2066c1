import { REFERENCE_CELLS, type Cell, type Facet } from './cell-mesh.js';

type Connectivity = Pick<Cell, 'kind' | 'vertices'>;

/** The mesh's vertices on a side of a cell, running so that its normal points out. */
export function verticesOfSide({ kind, vertices }: Connectivity, side: number): number[] {
  return REFERENCE_CELLS[kind].sides[side].map((corner) => vertices[corner]);
}

/** The same for the same vertices in any order. */
export function sideKey(vertices: readonly number[]): string {
  return vertices.toSorted((a, b) => a - b).join();
}

/** The sides that belong to one cell only, in the order of the cells, each named after its vertices. */
export function boundaryOf(
  cells: readonly Connectivity[],
  namesOf: (vertices: readonly number[]) => readonly string[] = () => [],
): Facet[] {
  const unshared = new Map<string, { cell: number; side: number }>();
  cells.forEach((connectivity, cell) => {
    for (const side of REFERENCE_CELLS[connectivity.kind].sides.keys()) {
      const key = sideKey(verticesOfSide(connectivity, side));
      if (!unshared.delete(key)) unshared.set(key, { cell, side });
    }
  });
  return Array.from(unshared.values(), ({ cell, side }) => ({
    cell,
    side,
    names: namesOf(verticesOfSide(cells[cell], side)),
  }));
}
