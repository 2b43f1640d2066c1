import { REFERENCE_CELLS, type Facet } from '../cell-mesh.js';
import { verticesOfSide } from '../sides.js';
import { cornerNodes, type Draft } from './cells.js';
import { checkShared, failOverlap } from './conformity.js';
import type { Element } from './contents.js';
import { VertexSets } from './vertex-sets.js';

/** An element of a group that is not on the boundary: it lies between two cells, or on the side of none. */
export interface Stray {
  readonly element: Element;
  readonly inside: boolean;
}

export interface Topology {
  readonly boundary: readonly Facet[];
  /** For each cell, the first cell of its connected part. Cells are connected through their sides. */
  readonly partOf: Int32Array;
  /** The first stray element of each group of sides that has one. */
  readonly strays: ReadonlyMap<string, Stray>;
}

const SHARED = -1;

/** The distinct sides of the cells. For each: the cell that has it, or SHARED, and which side of that cell it is. */
interface Sides {
  readonly sets: VertexSets;
  readonly cell: Int32Array;
  readonly side: Uint8Array;
}

function pairSides(draft: Draft, join: (cell: number, neighbour: number) => void): Sides {
  const { cells, vertices, dimension } = draft;
  const capacity = cells.reduce((sum, { kind }) => sum + REFERENCE_CELLS[kind].sides.length, 0);
  const sets = new VertexSets(vertices.length, capacity, 2 ** (dimension - 1));
  const sides = { sets, cell: new Int32Array(capacity), side: new Uint8Array(capacity) };
  for (let cell = 0; cell < cells.length; cell++) {
    for (let side = 0; side < REFERENCE_CELLS[cells[cell].kind].sides.length; side++) {
      const known = sets.count;
      const index = sets.add(verticesOfSide(cells[cell], side));
      if (index === known) {
        sides.cell[index] = cell;
        sides.side[index] = side;
        continue;
      }
      const neighbour = sides.cell[index];
      if (neighbour === SHARED) failOverlap(draft, cell, 'two others that share one of its sides');
      checkShared(draft, { cell, side }, { cell: neighbour, side: sides.side[index] });
      join(cell, neighbour);
      sides.cell[index] = SHARED;
    }
  }
  return sides;
}

function nameSides({ contents, dimension, vertexOfNode }: Draft, sides: Sides): Omit<Topology, 'partOf'> {
  const names = new Map<number, string[]>();
  const strays = new Map<string, Stray>();
  for (const element of contents.elements[dimension - 1]) {
    const index = sides.sets.find(cornerNodes(element).map((node) => vertexOfNode[node]));
    const groups = contents.groupsOf(element);
    if (index >= 0 && sides.cell[index] !== SHARED) {
      names.set(index, [...new Set([...(names.get(index) ?? []), ...groups])]);
    } else {
      for (const group of groups) if (!strays.has(group)) strays.set(group, { element, inside: index >= 0 });
    }
  }
  const boundary: Facet[] = [];
  for (let index = 0; index < sides.sets.count; index++) {
    const cell = sides.cell[index];
    if (cell !== SHARED) boundary.push({ cell, side: sides.side[index], names: names.get(index) ?? [] });
  }
  return { boundary, strays };
}

/** Finds the boundary and the connected parts, and checks the sides that cells share. */
export function topologyOf(draft: Draft): Topology {
  const parents = Int32Array.from(draft.cells.keys());
  const rootOf = (cell: number): number => {
    while (parents[cell] !== cell) cell = parents[cell] = parents[parents[cell]];
    return cell;
  };
  const sides = pairSides(draft, (cell, neighbour) => {
    const [a, b] = [rootOf(cell), rootOf(neighbour)];
    parents[Math.max(a, b)] = Math.min(a, b);
  });
  return { ...nameSides(draft, sides), partOf: parents.map((_, cell) => rootOf(cell)) };
}
