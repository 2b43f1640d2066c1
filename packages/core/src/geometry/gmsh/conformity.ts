// In a conforming mesh, two cells meet in a whole side, a whole edge, a vertex, or not at all.
import { SNAP } from '../../problem/layers.js';
import { boxAround, boxTree, widthsOf } from '../box-tree.js';
import type { Facet } from '../cell-mesh.js';
import { verticesOfSide } from '../sides.js';
import type { Draft } from './cells.js';
import type { Finder } from './finder.js';
import { middleOf, type Side } from './places.js';

const JOIN = 'Make the parts share their faces, with "Coherence;" or BooleanFragments in Gmsh, and mesh again.';
/** The step across a side, as a fraction of the way from the cell's centre to it. */
const STEP = 1e-4;
/** The gap that two cells may leave at a curved side, as a fraction of its size. */
const GAP = 1e-5;

function fail({ contents, elements }: Draft, cell: number, fault: string, remedy = JOIN): never {
  return contents.fail(elements[cell], `The mesh does not conform: element ${elements[cell].tag} ${fault}.`, remedy);
}

export function failOverlap(draft: Draft, cell: number, others: string): never {
  return fail(draft, cell, `overlaps ${others}`);
}

/** Two cells that share a side lie on either side of it, so run through it in opposite senses, and curve it alike. */
export function checkShared(draft: Draft, own: Side, other: Side): void {
  const [cell, neighbour] = [draft.cells[own.cell], draft.cells[other.cell]];
  const [ours, theirs] = [verticesOfSide(cell, own.side), verticesOfSide(neighbour, other.side)];
  const opposite =
    ours.length === 2 ? ours[0] === theirs[1] : theirs[(theirs.indexOf(ours[1]) + 1) % theirs.length] === ours[0];
  const { tag } = draft.elements[other.cell];
  if (!opposite) failOverlap(draft, own.cell, `element ${tag}`);
  if (!cell.curved && !neighbour.curved) return;
  const gap = Math.max(...widthsOf(boxAround([middleOf(draft, own), middleOf(draft, other)])));
  if (gap <= GAP * Math.max(...widthsOf(boxAround(ours.map((vertex) => draft.vertices[vertex]))))) return;
  fail(draft, own.cell, `and element ${tag} curve their common side differently`, 'Mesh all parts with one order.');
}

/** Duplicate nodes cut the body, so they are all on the boundary. */
function checkDistinct(draft: Draft, boundary: readonly Facet[]): void {
  const { cells, vertices, nodes, contents } = draft;
  const outer = [...new Set(boundary.flatMap(({ cell, side }) => verticesOfSide(cells[cell], side)))];
  const boxes = outer.map((vertex) => ({ low: vertices[vertex], high: vertices[vertex] }));
  const search = boxTree(boxes);
  const reach = SNAP * Math.max(...widthsOf(boxAround(vertices)));
  boxes.forEach((box, i) =>
    search(box, reach, (j) => {
      const [node, twin] = [nodes[outer[i]], nodes[outer[j]]];
      return j < i && contents.fail(node, `Nodes ${twin.tag} and ${node.tag} are duplicates: they coincide.`, JOIN);
    }),
  );
}

/** Checks that the sides which belong to one cell only do face the outside. */
export function checkBoundary(draft: Draft, boundary: readonly Facet[], find: Finder): void {
  checkDistinct(draft, boundary);
  find(boundary.map((facet) => middleOf(draft, facet, STEP))).forEach((found, i) => {
    const { cell } = boundary[i];
    if (!found || found.cell === cell) return;
    fail(draft, cell, `touches or overlaps element ${draft.elements[found.cell].tag} without sharing a side`);
  });
}
