import { SparseMatrix } from '@thermolag/linalg';
import type { Jacobian } from '../../balance/jacobian.js';
import type { Links } from '../../balance/term.js';

/** Those of a term's links that join free unknowns: which they are, and their ends. */
function freeLinks({ from, to }: Links, held: Uint8Array): Record<'kept' | 'from' | 'to', Int32Array> {
  const kept = from.map((_, e) => e).filter((e) => !held[from[e]] && !held[to[e]]);
  return { kept, from: kept.map((e) => from[e]), to: kept.map((e) => to[e]) };
}

/** A Jacobian in compressed rows. */
export class Assembly {
  readonly matrix: SparseMatrix;
  /** Where the diagonal lies among the matrix's values. */
  readonly diagonalAt: Int32Array;
  private readonly places: readonly Record<'kept' | 'forwardAt' | 'backwardAt', Int32Array>[];

  constructor(private readonly jacobian: Jacobian) {
    const { links, held } = jacobian;
    const free = links.map((term) => freeLinks(term, held));
    const matrix = new SparseMatrix(held.length, free);
    this.matrix = matrix;
    this.diagonalAt = new Int32Array(held.length).map((_, i) => matrix.indexOf(i, i));
    this.places = free.map(({ kept, from, to }) => ({
      kept,
      forwardAt: from.map((row, e) => matrix.indexOf(row, to[e])),
      backwardAt: to.map((row, e) => matrix.indexOf(row, from[e])),
    }));
  }

  /** Takes up the Jacobian's present values. */
  refill(): void {
    const { diagonalAt, matrix } = this;
    const { diagonal, links, held } = this.jacobian;
    const { values } = matrix;
    matrix.clear();
    for (let i = 0; i < diagonal.length; i++) values[diagonalAt[i]] = held[i] ? 1 : diagonal[i];
    this.places.forEach(({ kept, forwardAt, backwardAt }, term) => {
      const { forward, backward } = links[term];
      for (let i = 0; i < kept.length; i++) {
        values[forwardAt[i]] += forward[kept[i]];
        values[backwardAt[i]] += backward[kept[i]];
      }
    });
  }
}
