// A P = Q R by Householder's reflections, taking the longest column that is left at each step (Businger and Golub, 1965).
// Columns lie one after another. Each keeps R above its diagonal, and its reflection, of length √2, from there on.
import { addScaled, dot, swap } from './vector';

/** `spare` has three numbers for each column: its place in A, R's diagonal, and its squared length. Returns the rank. */
export function factor(a: usize, rows: usize, columns: usize, spare: usize, threshold: f64): usize {
  const stride = 8 * rows;
  for (let j: usize = 0; j < columns; j++) {
    store<f64>(spare + 24 * j, f64(j));
    store<f64>(spare + 24 * j, dot(a + j * stride, a + j * stride, rows), 16);
  }
  for (let k: usize = 0; k < min(rows, columns); k++) {
    let longest = k;
    for (let j = k + 1; j < columns; j++)
      if (load<f64>(spare + 24 * j, 16) > load<f64>(spare + 24 * longest, 16)) longest = j;
    swap(a + k * stride, a + longest * stride, rows);
    swap(spare + 24 * k, spare + 24 * longest, 3);
    const length = sqrt(load<f64>(spare + 24 * k, 16));
    if (!(length > threshold)) return k;
    const own = a + k * stride + 8 * k;
    const count = rows - k;
    const signed = copysign(length, load<f64>(own));
    store<f64>(spare + 24 * k, -signed, 8);
    store<f64>(own, load<f64>(own) + signed);
    const scale = 1 / sqrt(signed * load<f64>(own));
    for (let at = own; at < own + 8 * count; at += 8) store<f64>(at, scale * load<f64>(at));
    for (let j = k + 1, other = own + stride; j < columns; j++, other += stride) {
      addScaled(other, -dot(own, other, count), own, count);
      // Lengths that were only updated would lose all their digits at the ranks that matter here.
      store<f64>(spare + 24 * j, dot(other + 8, other + 8, count - 1), 16);
    }
  }
  return min(rows, columns);
}

/** Overwrites the start of b with the coefficients of the first `rank` columns. */
export function solve(a: usize, rows: usize, rank: usize, spare: usize, b: usize): void {
  for (let k: usize = 0; k < rank; k++) {
    const own = a + 8 * k * (rows + 1);
    addScaled(b + 8 * k, -dot(own, b + 8 * k, rows - k), own, rows - k);
  }
  for (let k = rank; k-- > 0;) {
    const value = load<f64>(b + 8 * k) / load<f64>(spare + 24 * k, 8);
    store<f64>(b + 8 * k, value);
    addScaled(b, -value, a + 8 * k * rows, k);
  }
}
