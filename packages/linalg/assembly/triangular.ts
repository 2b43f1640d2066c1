// Triangular solves that halve the triangle, so that nearly all their work is matrix products.
import { addProduct, scale, subtractRow } from './field';

/** Up to this size, plain row operations are faster than halving again. */
export const LEAF: usize = 8;

/** About half of a size above `LEAF`, in whole leaves, so that the tiles of the products are full. */
export function firstHalf(size: usize): usize {
  return ((size + LEAF) / (2 * LEAF)) * LEAF;
}

/** B ← L⁻¹ B, where L has ones on its diagonal. */
export function solveLower(l: usize, stride: usize, size: usize, b: usize, strideB: usize, columns: usize): void {
  if (size <= LEAF) {
    for (let i: usize = 1; i < size; i++) {
      for (let k: usize = 0; k < i; k++) subtractRow(b + i * strideB, l + i * stride + k * 8, b + k * strideB, columns);
    }
    return;
  }
  const half = firstHalf(size);
  const rest = b + half * strideB;
  solveLower(l, stride, half, b, strideB, columns);
  addProduct(rest, -1, l + half * stride, stride, b, strideB, size - half, columns, half);
  solveLower(l + half * (stride + 8), stride, size - half, rest, strideB, columns);
}

/** B ← U⁻¹ B, where the diagonal of U is stored as its reciprocals. */
export function solveUpper(u: usize, stride: usize, size: usize, b: usize, strideB: usize, columns: usize): void {
  if (size <= LEAF) {
    for (let i = size; i-- > 0;) {
      for (let k = i + 1; k < size; k++) subtractRow(b + i * strideB, u + i * stride + k * 8, b + k * strideB, columns);
      scale(b + i * strideB, 8, columns, u + i * (stride + 8));
    }
    return;
  }
  const half = firstHalf(size);
  const rest = b + half * strideB;
  solveUpper(u + half * (stride + 8), stride, size - half, rest, strideB, columns);
  addProduct(b, -1, u + half * 8, stride, rest, strideB, half, columns, size - half);
  solveUpper(u, stride, half, b, strideB, columns);
}
