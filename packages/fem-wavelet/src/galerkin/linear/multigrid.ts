import { SparseFactors, SparseMatrix } from '@thermolag/linalg';
import { toClusters, type Coarsening } from './coarsening.js';

/** Up to this size a coarse level is eliminated. */
const COARSEST = 12_000;

function coarsePattern({ rowStarts, columns, size }: SparseMatrix, { homes, size: coarse }: Coarsening): SparseMatrix {
  const [from, to]: number[][] = [[], []];
  for (let row = 0; row < size; row++) {
    for (let at = rowStarts[row]; homes[row] >= 0 && at < rowStarts[row + 1]; at++) {
      if (homes[columns[at]] <= homes[row]) continue;
      from.push(homes[row]);
      to.push(homes[columns[at]]);
    }
  }
  return new SparseMatrix(coarse, [{ from, to }]);
}

/** A V-cycle as a preconditioner: Gauss-Seidel forward, the coarse problem Pᵀ A P, and Gauss-Seidel backward. */
export class Multigrid {
  private readonly coarse: SparseMatrix;
  private readonly below: Pick<SparseFactors, 'factor' | 'solve'>;
  private readonly diagonalAt: Int32Array;
  private readonly given: Float64Array;
  private readonly restricted: Float64Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly coarsening: Coarsening,
    symmetric: boolean,
  ) {
    const coarse = (this.coarse = coarsePattern(matrix, coarsening));
    this.below =
      coarse.size <= COARSEST
        ? new SparseFactors(coarse, { symmetric })
        : new Multigrid(coarse, toClusters(coarse, new Uint8Array(coarse.size)), symmetric);
    this.diagonalAt = new Int32Array(matrix.size).map((_, row) => matrix.indexOf(row, row));
    this.given = new Float64Array(matrix.size);
    this.restricted = new Float64Array(coarse.size);
  }

  factor(): void {
    const { matrix, coarse, restricted: sums } = this;
    const { rowStarts: starts, columns: targets, weights } = this.coarsening;
    const { rowStarts, columns, values } = matrix;
    const seenBy = new Int32Array(coarse.size).fill(-1);
    coarse.clear();
    for (let row = 0; row < matrix.size; row++) {
      // One row of A P, which then goes to each coarse row that has a share in it.
      const reached: number[] = [];
      for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        for (let p = starts[columns[at]]; p < starts[columns[at] + 1]; p++) {
          const target = targets[p];
          if (seenBy[target] !== row) sums[reached[reached.push(target) - 1]] = 0;
          seenBy[target] = row;
          sums[target] += values[at] * weights[p];
        }
      }
      for (let p = starts[row]; p < starts[row + 1]; p++)
        for (const target of reached) coarse.add(targets[p], target, weights[p] * sums[target]);
    }
    this.below.factor();
  }

  /** Replaces the right-hand side by an approximate solution. */
  solve(x: Float64Array): void {
    const { diagonalAt, given, restricted } = this;
    const { rowStarts: starts, columns: targets, weights } = this.coarsening;
    const { rowStarts, values, size } = this.matrix;
    given.set(x);
    for (let row = 0; row < size; row++)
      x[row] = (given[row] - this.sum(rowStarts[row], diagonalAt[row], x)) / values[diagonalAt[row]];
    restricted.fill(0);
    for (let row = 0; row < size; row++) {
      const residual = -this.sum(diagonalAt[row] + 1, rowStarts[row + 1], x);
      for (let p = starts[row]; p < starts[row + 1]; p++) restricted[targets[p]] += weights[p] * residual;
    }
    this.below.solve(restricted);
    for (let row = 0; row < size; row++)
      for (let p = starts[row]; p < starts[row + 1]; p++) x[row] += weights[p] * restricted[targets[p]];
    for (let row = size - 1; row >= 0; row--)
      x[row] += (given[row] - this.sum(rowStarts[row], rowStarts[row + 1], x)) / values[diagonalAt[row]];
  }

  private sum(from: number, to: number, x: Float64Array): number {
    return this.matrix.sumOver(from, to, x, this.matrix.values, 0);
  }
}
