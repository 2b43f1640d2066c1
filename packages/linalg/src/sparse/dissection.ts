// Nested dissection by level sets (George and Liu, 1978). A breadth-first search from a remote node slices the graph
// into levels, any of which separates those before it from those after. Eliminating it last keeps their fill apart.
import type { SparseMatrix } from './matrix.js';

/** The unknowns `order[from..to)`, which are eliminated together, after the subtrees of the group's `children`. */
export interface Group {
  readonly from: number;
  readonly to: number;
  readonly children: number;
}

/** A part this small is treated as dense. */
const LEAF = 10;
const UNSEEN = -1;
const SEPARATOR = -2;

class Dissection {
  readonly order: Int32Array;
  readonly groups: Group[] = [];
  private readonly levels: Int32Array;
  private readonly queue: Int32Array;

  constructor(private readonly graph: SparseMatrix) {
    this.order = new Int32Array(graph.size).map((_, i) => i);
    this.levels = new Int32Array(graph.size);
    this.queue = new Int32Array(graph.size);
  }

  /** Orders a part that only separators adjoin, and returns the number of trees that it makes. */
  orderPart(from: number, to: number): number {
    if (to - from <= LEAF) {
      this.groups.push({ from, to, children: 0 });
      return 1;
    }
    const { order, levels, queue } = this;
    const bounds = [from];
    this.forget(from, to);
    for (let i = from; i < to; i++) {
      if (levels[order[i]] === UNSEEN) bounds.push(this.search(order[i], bounds[bounds.length - 1]));
    }
    for (let i = from; i < to; i++) order[i] = queue[i];
    for (let i = 1; i < bounds.length; i++) this.orderConnected(bounds[i - 1], bounds[i]);
    return bounds.length - 1;
  }

  /** The part is in the order of a search, so its last node is a remote one. */
  private orderConnected(from: number, to: number): void {
    const level = to - from > LEAF ? this.bestLevel(from, to) : undefined;
    if (level === undefined) {
      this.groups.push({ from, to, children: 0 });
      return;
    }
    const { order, levels, queue } = this;
    let [middle, placed, separator] = [from, from, to];
    for (let i = from; i < to; i++) {
      const node = queue[i];
      if (levels[node] === level && this.adjoins(node, level + 1)) order[--separator] = node;
      else order[placed++] = node;
      if (levels[node] <= level) middle = placed;
    }
    for (let i = separator; i < to; i++) levels[order[i]] = SEPARATOR;
    const children = this.orderPart(from, middle) + this.orderPart(middle, separator);
    this.groups.push({ from: separator, to, children });
  }

  /** Searches from the last node, and finds the level that is narrowest for the number of pairs that it separates. */
  private bestLevel(from: number, to: number): number | undefined {
    const { order, levels, queue } = this;
    this.forget(from, to);
    this.search(order[to - 1], from);
    let best: number | undefined;
    let leastCost = Infinity;
    for (let start = from + 1, end = start + 1; end < to; end++) {
      if (levels[queue[end]] === levels[queue[start]]) continue;
      const cost = (end - start) / ((start - from) * (to - end));
      if (cost < leastCost) [best, leastCost] = [levels[queue[start]], cost];
      start = end;
    }
    return best;
  }

  private forget(from: number, to: number): void {
    for (let i = from; i < to; i++) this.levels[this.order[i]] = UNSEEN;
  }

  /** Queues the unseen nodes that `root` can reach, from place `start` on, and returns where they end. */
  private search(root: number, start: number): number {
    const { levels, queue } = this;
    const { rowStarts, columns } = this.graph;
    let end = start;
    queue[end++] = root;
    levels[root] = 0;
    for (let i = start; i < end; i++) {
      const node = queue[i];
      for (let e = rowStarts[node], last = rowStarts[node + 1]; e < last; e++) {
        if (levels[columns[e]] !== UNSEEN) continue;
        levels[columns[e]] = levels[node] + 1;
        queue[end++] = columns[e];
      }
    }
    return end;
  }

  private adjoins(node: number, level: number): boolean {
    const { rowStarts, columns } = this.graph;
    for (let e = rowStarts[node]; e < rowStarts[node + 1]; e++) if (this.levels[columns[e]] === level) return true;
    return false;
  }
}

/** An order of elimination, and its groups with every child before its parent. */
export function dissect(graph: SparseMatrix): { readonly order: Int32Array; readonly groups: readonly Group[] } {
  const dissection = new Dissection(graph);
  dissection.orderPart(0, graph.size);
  return dissection;
}
