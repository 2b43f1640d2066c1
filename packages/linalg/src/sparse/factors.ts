import { analyse, type Analysis } from './analysis.js';
import type { SparseMatrix } from './matrix.js';
import { Multifrontal, type OpenFront } from './multifrontal.js';

/**
 * A multifrontal factorisation (Duff and Reid, 1983) in the order of a nested dissection: L D Lᵀ of a symmetric
 * matrix, or L U of any other. It does not pivot, so the matrix should be definite or diagonally dominant.
 * The constructor analyses the pattern; `factor` takes up the matrix's present values, as often as they change.
 */
export class SparseFactors {
  /** The numbers that the factors hold. */
  readonly entries: number;
  private readonly analysis: Analysis;
  private readonly frontal: Multifrontal;

  /** Both triangles of the matrix are filled, even if it is `symmetric`. */
  constructor(
    private readonly matrix: SparseMatrix,
    { symmetric }: { readonly symmetric: boolean },
  ) {
    this.analysis = analyse(matrix);
    this.frontal = new Multifrontal(this.analysis, symmetric);
    this.entries = this.frontal.entries;
  }

  factor(): void {
    this.frontal.factor((front) => this.takeEntries(front));
  }

  /** Replaces the right-hand side by the solution. */
  solve(rhs: Float64Array): void {
    this.frontal.solve(rhs);
  }

  /** Starts a front with the matrix's entries in its pivots' rows. */
  private takeEntries({ front: { size, pivots, listedAt }, entries, rows, transposed }: OpenFront): void {
    const { matrix } = this;
    const { unknowns, turns } = this.analysis;
    const { rowStarts, columns, values } = matrix;
    for (let k = 0, start = 0; k < pivots; k++, start += size) {
      const pivot = unknowns[listedAt + k];
      for (let e = rowStarts[pivot]; e < rowStarts[pivot + 1]; e++) {
        const column = columns[e];
        if (turns[column] < turns[pivot]) continue;
        entries[start + rows[column]] = values[transposed ? matrix.indexOf(column, pivot) : e];
      }
    }
  }
}
