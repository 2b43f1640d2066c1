import { factorLU } from '../../dense/lu.js';
import type { ComplexMatrix } from '../../dense/matrix.js';
import type { ComplexPreconditioner } from './system.js';

/**
 * The first part of the modified shift-splitting A = (Ω + 2A) - (Ω + A), without its factor 2. Ω is `shift` times the
 * diagonal of A, so each kind of unknown has a shift of its own size. The matrix is left as it was.
 */
export function shiftSplitting(matrix: ComplexMatrix, shift: number): ComplexPreconditioner {
  const parts = [matrix.re, matrix.im];
  const diagonals = parts.map((part) => Array.from({ length: matrix.rows }, (_, i) => part[i * (matrix.rows + 1)]));
  const setDiagonal = (factor: number): void =>
    parts.forEach((part, p) => diagonals[p].forEach((entry, i) => (part[i * (matrix.rows + 1)] = factor * entry)));
  setDiagonal(1 + shift / 2);
  try {
    const factors = factorLU(matrix);
    return (x) => factors.solve(x);
  } finally {
    setDiagonal(1);
  }
}
