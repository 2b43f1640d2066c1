// The matrices of one element of a line. Each writes its entries above the diagonal to `out`, from the place `pair` on;
// the diagonal follows from rows that sum to zero.
import type { Element } from './row.js';

/** ∫k ℓᵢ' ℓⱼ' over the volume, with k given at `node`, `node + stride`, and so on. */
export function stiffness(
  { basis, masses, half }: Element,
  k: Float64Array,
  node: number,
  stride: number,
  out: Float64Array,
  pair: number,
): void {
  const { slopes } = basis;
  const { length } = masses;
  for (let i = 0; i < length; i++) {
    for (let j = i + 1; j < length; j++) {
      let sum = 0;
      for (let q = 0; q < length; q++)
        sum += masses[q] * k[node + q * stride] * slopes[q * length + i] * slopes[q * length + j];
      out[pair++] = sum / (half * half);
    }
  }
}

/** The stiffness of a conductivity that acts on the gradient's highest mode alone, and so leaves smooth fields be. */
export function roughStiffness({ basis, masses, half }: Element, k: number, out: Float64Array, pair: number): void {
  const { roughness } = basis;
  const scale = (k * masses.reduce((volume, mass) => volume + mass, 0)) / (2 * half * half);
  for (let i = 0; i < masses.length; i++)
    for (let j = i + 1; j < masses.length; j++) out[pair++] = scale * roughness[i] * roughness[j];
}
