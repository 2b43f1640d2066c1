import { requireLength } from '../errors.js';
import code from '../generated/householder.js';
import { loadKernel } from '../kernel.js';
import type { Matrix } from './matrix.js';

/** The exports of assembly/householder.ts. */
interface Exports {
  factor(a: number, rows: number, columns: number, spare: number, threshold: number): number;
  solve(a: number, rows: number, rank: number, spare: number, b: number): void;
}

export interface LeastSquares {
  /** The number of columns that it uses. The others get the coefficient 0. */
  readonly rank: number;
  solve(rhs: Float64Array): Float64Array;
}

/**
 * QR with column pivoting, for a matrix of any shape and condition. Columns are scaled to length 1, and one is dropped
 * if no more than `threshold` of it lies outside the span of those that were taken.
 */
export function factorQR({ rows, columns, data }: Matrix, threshold = 1e-14): LeastSquares {
  requireLength('The matrix', data, rows * columns);
  const [spare, right] = [rows * columns, (rows + 3) * columns];
  const { exports, memory } = loadKernel<Exports>(code, 8 * (right + rows));
  const scales = new Float64Array(columns).map((_, j) => {
    const column = memory.subarray(j * rows, (j + 1) * rows);
    let largest = 0;
    for (let i = 0; i < rows; i++) largest = Math.max(largest, Math.abs((column[i] = data[i * columns + j])));
    // Dividing by the largest entry first keeps the squares in range.
    const length = largest * Math.sqrt(column.reduce((sum, value) => sum + (value / largest) ** 2, 0));
    const scale = 1 / length < Infinity ? 1 / length : 0;
    for (let i = 0; i < rows; i++) column[i] = scale && scale * column[i];
    return scale;
  });
  const rank = exports.factor(0, rows, columns, 8 * spare, threshold);
  return {
    rank,
    solve(rhs) {
      requireLength('The right-hand side', rhs, rows);
      memory.set(rhs, right);
      exports.solve(0, rows, rank, 8 * spare, 8 * right);
      const solution = new Float64Array(columns);
      for (let k = 0; k < rank; k++)
        solution[memory[spare + 3 * k]] = scales[memory[spare + 3 * k]] * memory[right + k];
      return solution;
    },
  };
}
