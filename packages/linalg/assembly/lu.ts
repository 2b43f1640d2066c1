// P A = L U with partial pivoting, by halving the columns (Toledo, 1997). L and U overwrite A, and `pivots` lists
// the row that each step exchanged with its own, as a double like everything else in memory.
import { addProduct, invert, magnitude, scale, subtractRow, swapRows } from './field';
import { firstHalf, LEAF, solveLower, solveUpper } from './triangular';

/** The index of the largest of `count` numbers down a column. */
function findLargest(column: usize, stride: usize, count: usize): usize {
  let best: usize = 0;
  let largest: f64 = 0;
  for (let i: usize = 0; i < count; i++) {
    const size = magnitude(column + i * stride);
    if (size > largest) {
      best = i;
      largest = size;
    }
  }
  return best;
}

function eliminateColumns(a: usize, stride: usize, size: usize, pivots: usize, from: usize, to: usize): usize {
  for (let k = from; k < to; k++) {
    const pivot = a + k * (stride + 8);
    const pivotRow = k + findLargest(pivot, stride, size - k);
    store<f64>(pivots + k * 8, f64(pivotRow));
    swapRows(a + k * stride, a + pivotRow * stride, size);
    if (!invert(pivot)) return k;
    scale(pivot + stride, stride, size - k - 1, pivot);
    for (let i: usize = 1; i < size - k; i++) {
      subtractRow(pivot + i * stride + 8, pivot + i * stride, pivot + 8, to - k - 1);
    }
  }
  return to;
}

/** Factors the columns in [from, to). Returns `to`, or the first column that has no usable pivot. */
export function factorColumns(a: usize, stride: usize, size: usize, pivots: usize, from: usize, to: usize): usize {
  if (to - from <= LEAF) return eliminateColumns(a, stride, size, pivots, from, to);
  const half = firstHalf(to - from);
  const middle = from + half;
  const reached = factorColumns(a, stride, size, pivots, from, middle);
  if (reached < middle) return reached;
  // U₁₂ = L₁₁⁻¹ A₁₂, then A₂₂ −= L₂₁ U₁₂.
  const l11 = a + from * (stride + 8);
  const u12 = l11 + half * 8;
  solveLower(l11, stride, half, u12, stride, to - middle);
  addProduct(u12 + half * stride, -1, l11 + half * stride, stride, u12, stride, size - middle, to - middle, half);
  return factorColumns(a, stride, size, pivots, middle, to);
}

/** B ← A⁻¹ B, from the factors of A. */
export function solveFactored(
  a: usize,
  stride: usize,
  size: usize,
  pivots: usize,
  b: usize,
  strideB: usize,
  columns: usize,
): void {
  for (let k: usize = 0; k < size; k++)
    swapRows(b + k * strideB, b + usize(load<f64>(pivots + k * 8)) * strideB, columns);
  solveLower(a, stride, size, b, strideB, columns);
  solveUpper(a, stride, size, b, strideB, columns);
}
