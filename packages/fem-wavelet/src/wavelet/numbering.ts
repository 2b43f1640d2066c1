import type { Patch } from './body.js';
import { combinations, upTo } from './element.js';

/** The unknowns at a patch's grid of nodes, with the first axis changing fastest. */
export interface NodeGrid {
  readonly counts: readonly number[];
  readonly unknowns: Int32Array;
}

/** What names a node on a patch's boundary for every patch that has it: its vertex, or its place along a side. */
function sharedKey({ corners }: Patch, counts: readonly number[], place: readonly number[]): string | undefined {
  const inner = upTo(place.length).filter((axis) => place[axis] > 0 && place[axis] < counts[axis] - 1);
  if (inner.length === place.length) return undefined;
  const corner = place.reduce((sum, at, axis) => sum + (at === counts[axis] - 1 ? 2 ** axis : 0), 0);
  if (inner.length === 0) return `${corners[corner]}`;
  const [along] = inner;
  const [from, to] = [corners[corner], corners[corner + 2 ** along]];
  return from < to ? `${from} ${to} ${place[along]}` : `${to} ${from} ${counts[along] - 1 - place[along]}`;
}

/** Gives each node one unknown, for elements with so many nodes along each axis. */
export function numberNodes(patches: readonly Patch[], nodes: number): { grids: NodeGrid[]; unknowns: number } {
  const shared = new Map<string, number>();
  let unknowns = 0;
  const grids = patches.map((patch) => {
    const counts = patch.cuts.map(({ length }) => (length - 1) * (nodes - 1) + 1);
    const numbers = Int32Array.from(combinations(counts.map(upTo)), (place) => {
      const key = sharedKey(patch, counts, place);
      if (key === undefined) return unknowns++;
      if (!shared.has(key)) shared.set(key, unknowns++);
      return shared.get(key) as number;
    });
    return { counts, unknowns: numbers };
  });
  return { grids, unknowns };
}
