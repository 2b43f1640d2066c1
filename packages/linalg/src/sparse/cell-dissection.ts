// Nested dissection of a mesh: the cells are halved again and again by the plane that cuts the fewest unknowns.
import type { Group } from './dissection.js';

export interface MeshCell {
  /** A negative one stands for a row and a column that are left out. */
  readonly unknowns: Int32Array;
  readonly centre: readonly number[];
}

/** A group without children belongs to one cell. */
export interface CellGroup extends Group {
  readonly cell?: number;
}

interface Cut {
  readonly sorted: readonly number[];
  readonly at: number;
  readonly cost: number;
}

/** An order of elimination, and its groups with every child before its parent. Within a group the unknowns rise. */
export function dissectCells(size: number, cells: readonly MeshCell[]): { order: Int32Array; groups: CellGroup[] } {
  const [first, last] = [new Int32Array(size), new Int32Array(size)];
  const order = new Int32Array(size);
  const groups: CellGroup[] = [];

  /** Notes the first and the last of these cells in which each unknown occurs. */
  function span(part: readonly number[], within: Int32Array): void {
    for (const unknown of within) first[unknown] = -1;
    part.forEach((cell, rank) => {
      for (const unknown of cells[cell].unknowns) {
        if (unknown < 0) continue;
        if (first[unknown] < 0) first[unknown] = rank;
        last[unknown] = rank;
      }
    });
  }

  function cutAlong(axis: number, part: readonly number[], within: Int32Array): Cut {
    const sorted = part.toSorted((a, b) => cells[a].centre[axis] - cells[b].centre[axis]);
    span(sorted, within);
    const changes = new Int32Array(part.length + 1);
    for (const unknown of within) {
      changes[first[unknown] + 1]++;
      changes[last[unknown] + 1]--;
    }
    let best = { sorted, at: 1, cost: Infinity };
    for (let at = 1, shared = 0; at < part.length; at++) {
      shared += changes[at];
      const cost = (shared + 1) / (at * (part.length - at));
      if (cost < best.cost) best = { sorted, at, cost };
    }
    return best;
  }

  function place(unknowns: Int32Array, children: number, cell?: number): void {
    const from = groups.at(-1)?.to ?? 0;
    order.set(unknowns, from);
    groups.push({ from, to: from + unknowns.length, children, cell });
  }

  /** `within` are the unknowns that no cell outside the part has. */
  function divide(part: readonly number[], within: Int32Array): void {
    if (part.length === 1) return place(within, 0, part[0]);
    const cuts = cells[0].centre.map((_, axis) => cutAlong(axis, part, within));
    const { sorted, at } = cuts.reduce((best, cut) => (cut.cost < best.cost ? cut : best));
    span(sorted, within);
    const before = within.filter((unknown) => last[unknown] < at);
    const after = within.filter((unknown) => first[unknown] >= at);
    const shared = within.filter((unknown) => first[unknown] < at && last[unknown] >= at);
    divide(sorted.slice(0, at), before);
    divide(sorted.slice(at), after);
    place(shared, 2);
  }

  divide(
    [...cells.keys()],
    order.map((_, unknown) => unknown),
  );
  return { order, groups };
}
