// The damped normal equations of a least-squares problem; src/normal-equations.ts has their types.
import { addScaled, dot } from './vector';

export { addPacked, factorFront, packRows } from './frontal';
export { addGram, SCRATCH_END } from './gemm';

/** y += Aᵀ x, where A is rows × columns. */
export function addProjection(y: usize, a: usize, x: usize, rows: usize, columns: usize): void {
  for (; rows > 0; rows--, a += columns * 8, x += 8) addScaled(y, load<f64>(x), a, columns);
}

/** x ← A⁻¹ x, from a symmetric front that `factorFront` has eliminated whole. */
export function substitute(x: usize, front: usize, size: usize): void {
  const diagonal = (size + 1) * 8;
  for (let k: usize = 0; k < size; k++) {
    const pivot = front + k * diagonal;
    addScaled(x + (k + 1) * 8, -load<f64>(x + k * 8) * load<f64>(pivot), pivot + 8, size - k - 1);
  }
  for (let k = size; k-- > 0;) {
    const pivot = front + k * diagonal;
    const at = x + k * 8;
    store<f64>(at, (load<f64>(at) - dot(pivot + 8, at + 8, size - k - 1)) * load<f64>(pivot));
  }
}
