// The symbolic step: which unknowns each front holds, and where its results are kept. Places count numbers, not bytes.
import { dissect, type Group } from './dissection.js';
import type { SparseMatrix } from './matrix.js';

/** A dense matrix over a group's unknowns (its pivots) and the later ones that they are coupled with by then. */
export interface Front {
  readonly size: number;
  readonly pivots: number;
  readonly children: readonly Front[];
  /** Where its unknowns are listed, in the order of elimination. */
  readonly listedAt: number;
  /** Where its pivot rows start and end in the factor. */
  readonly factorAt: number;
  readonly factorEnd: number;
  /** Where its Schur complement waits on the stack for its parent. */
  readonly stackAt: number;
  readonly stackEnd: number;
}

export interface Analysis {
  readonly fronts: readonly Front[];
  /** The fronts' lists, one after another. */
  readonly unknowns: Int32Array;
  /** Each unknown's turn in the elimination. */
  readonly turns: Int32Array;
}

const triangle = (rows: number): number => (rows * (rows + 1)) / 2;

export function analyse(matrix: SparseMatrix): Analysis {
  const { rowStarts, columns } = matrix;
  const { order, groups } = dissect(matrix);
  return frontsOf(order, groups, ({ from, to }, meet) => {
    for (let turn = from; turn < to; turn++) {
      for (let e = rowStarts[order[turn]]; e < rowStarts[order[turn] + 1]; e++) meet(columns[e]);
    }
  });
}

/** A front for each group. `coupled` names the unknowns that the matrix's own entries bring into it. */
export function frontsOf<Part extends Group>(
  order: Int32Array,
  groups: readonly Part[],
  coupled: (group: Part, meet: (unknown: number) => void) => void,
): Analysis {
  const turns = new Int32Array(order.length);
  order.forEach((unknown, turn) => (turns[unknown] = turn));
  const listed: number[] = [];
  const fronts: Front[] = [];
  const waiting: Front[] = [];
  const lastSeenBy = new Int32Array(order.length).fill(-1);
  const later = new Int32Array(order.length);

  /** The turns from `to` on with which the pivots are coupled, directly or through a child. */
  function laterTurns(group: Part, children: readonly Front[]): Int32Array {
    let count = 0;
    const meet = (turn: number): void => {
      if (turn < group.to || lastSeenBy[turn] === fronts.length) return;
      lastSeenBy[turn] = fronts.length;
      later[count++] = turn;
    };
    coupled(group, (unknown) => meet(turns[unknown]));
    for (const { listedAt, pivots, size } of children) for (let i = pivots; i < size; i++) meet(listed[listedAt + i]);
    return later.subarray(0, count).sort();
  }

  for (const group of groups) {
    const { from, to, children: childCount } = group;
    const children = waiting.splice(waiting.length - childCount);
    const rest = laterTurns(group, children);
    const listedAt = listed.length;
    for (let turn = from; turn < to; turn++) listed.push(turn);
    for (let i = 0; i < rest.length; i++) listed.push(rest[i]);
    const size = listed.length - listedAt;
    const factorAt = fronts.at(-1)?.factorEnd ?? 0;
    const factorEnd = factorAt + triangle(size) - triangle(rest.length);
    const stackAt = waiting.at(-1)?.stackEnd ?? 0;
    const stackEnd = stackAt + triangle(rest.length);
    const front = { size, pivots: to - from, children, listedAt, factorAt, factorEnd, stackAt, stackEnd };
    fronts.push(front);
    waiting.push(front);
  }
  return { fronts, unknowns: new Int32Array(listed).map((turn) => order[turn]), turns };
}
