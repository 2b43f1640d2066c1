import type { CellMesh, Facet } from '../geometry/cell-mesh.js';
import { groupsOf } from '../geometry/groups.js';
import { boundaryOf, sideKey, verticesOfSide } from '../geometry/sides.js';

/** A side at which a material ends: on the boundary, or against another material. */
export interface Border extends Facet {
  readonly inner: boolean;
}

/** The borders of each material. */
export function bordersOf({ cells, boundary }: CellMesh): Border[][] {
  const groups = [...groupsOf(cells.keys(), (cell) => cells[cell].material).values()];
  if (groups.length === 1) return [boundary.map((facet) => ({ ...facet, inner: false }))];
  const keyOf = ({ cell, side }: Facet): string => sideKey(verticesOfSide(cells[cell], side));
  const outer = new Map(boundary.map((facet) => [keyOf(facet), facet.names]));
  return groups.map((own) =>
    boundaryOf(own.map((cell) => cells[cell])).map(({ cell, side }) => {
      const facet = { cell: own[cell], side, names: [] };
      const names = outer.get(keyOf(facet));
      return { ...facet, names: names ?? [], inner: !names };
    }),
  );
}
