import { requireFactored, requireLength, requireWhole, SingularMatrixError } from './errors.js';

function reciprocal(pivot: number, row: number): number {
  const inverse = 1 / pivot;
  // Zero, infinity and NaN all make this product NaN.
  if (!(inverse * pivot < 2)) throw new SingularMatrixError(row);
  return inverse;
}

/**
 * A tridiagonal system, for matrices that need no pivoting (diagonally dominant, or symmetric and definite).
 * Fill the three arrays, `factor`, then `solve` any number of times; neither allocates.
 *
 * Elimination waits on the row before, so it runs from both ends toward the middle row: the processor overlaps
 * the two independent chains. This is the twisted factorisation of van der Vorst (1987).
 */
export class Tridiagonal {
  /** A[i][i − 1]; the first entry is ignored. */
  readonly lower: Float64Array;
  readonly diagonal: Float64Array;
  /** A[i][i + 1]; the last entry is ignored. */
  readonly upper: Float64Array;
  private factored = false;

  constructor(readonly size: number) {
    requireWhole('The size', size, 1);
    this.lower = new Float64Array(size);
    this.diagonal = new Float64Array(size);
    this.upper = new Float64Array(size);
  }

  /** Overwrites all three arrays: each row is divided by its pivot, and `diagonal` keeps the pivot's reciprocal. */
  factor(): void {
    const { lower, diagonal, upper, size } = this;
    const middle = size >> 1;
    this.factored = false;
    lower[0] = upper[size - 1] = 0;
    let above = 0;
    let below = 0;
    for (let top = 0, bottom = size - 1; top < middle; top++, bottom--) {
      const topPivot = diagonal[top] - lower[top] * above;
      upper[top] = above = upper[top] / topPivot;
      lower[top] *= diagonal[top] = reciprocal(topPivot, top);
      // With an even size, the lower half is one row shorter.
      if (bottom === middle) break;
      const bottomPivot = diagonal[bottom] - upper[bottom] * below;
      lower[bottom] = below = lower[bottom] / bottomPivot;
      upper[bottom] *= diagonal[bottom] = reciprocal(bottomPivot, bottom);
    }
    diagonal[middle] = reciprocal(diagonal[middle] - lower[middle] * above - upper[middle] * below, middle);
    this.factored = true;
  }

  /** Replaces the right-hand side by the solution. */
  solve(rhs: Float64Array): void {
    const { lower, diagonal, upper, size } = this;
    requireFactored(this.factored);
    requireLength('The right-hand side', rhs, size);
    const middle = size >> 1;
    let above = 0;
    let below = 0;
    for (let top = 0, bottom = size - 1; top < middle; top++, bottom--) {
      rhs[top] = above = rhs[top] * diagonal[top] - lower[top] * above;
      if (bottom > middle) rhs[bottom] = below = rhs[bottom] * diagonal[bottom] - upper[bottom] * below;
    }
    rhs[middle] = above = below = (rhs[middle] - lower[middle] * above - upper[middle] * below) * diagonal[middle];
    for (let top = middle - 1, bottom = middle + 1; top >= 0; top--, bottom++) {
      rhs[top] = above = rhs[top] - upper[top] * above;
      if (bottom < size) rhs[bottom] = below = rhs[bottom] - lower[bottom] * below;
    }
  }
}
