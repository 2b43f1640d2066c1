// Miller's method: run backward from any start, a recurrence settles on its decaying solution; a known sum scales it.
import { complex, type Complex } from '../complex.js';

/** exp(−z) Iᵥ(z), from Iₙ₋₁ = (2n/z) Iₙ + Iₙ₊₁ and exp z = I₀ + 2 Σ Iₙ. `size` is |z|. */
export function recurrenceI(order: 0 | 1, z: Complex, size: number): Complex {
  const re = (2 * z.re) / (size * size);
  const im = (-2 * z.im) / (size * size);
  let valueRe = 1;
  let valueIm = 0;
  let aboveRe = 0;
  let aboveIm = 0;
  let sumRe = 0;
  let sumIm = 0;
  for (let n = Math.ceil(10 + 7 * Math.sqrt(size) + Math.abs(z.im) / 2); n > 0; n--) {
    sumRe += valueRe;
    sumIm += valueIm;
    const belowRe = n * re * valueRe - n * im * valueIm + aboveRe;
    const belowIm = n * re * valueIm + n * im * valueRe + aboveIm;
    aboveRe = valueRe;
    aboveIm = valueIm;
    valueRe = belowRe;
    valueIm = belowIm;
  }
  const wanted = complex.of(order === 0 ? valueRe : aboveRe, order === 0 ? valueIm : aboveIm);
  return complex.div(wanted, complex.of(valueRe + 2 * sumRe, valueIm + 2 * sumIm));
}

/**
 * exp(z) Kᵥ(z), after Temme (1975): where (n − ½)² uₙ₋₁ = n (2 (n + z) uₙ − (n + 1) uₙ₊₁),
 * exp(z) K₀ = √(π/2z) u₀ / Σ uₙ and K₁/K₀ = 1 + (½ − u₁/u₀)/z. The uₙ fall as exp(−2 √(n (|z| + Re z))).
 */
export function recurrenceK(order: 0 | 1, z: Complex, size: number): Complex {
  let valueRe = 1;
  let valueIm = 0;
  let aboveRe = 0;
  let aboveIm = 0;
  let sumRe = 1;
  let sumIm = 0;
  for (let n = Math.ceil(7 + 230 / (size + z.re)); n > 0; n--) {
    const factor = n / ((n - 0.5) * (n - 0.5));
    const re = 2 * factor * (n + z.re);
    const im = 2 * factor * z.im;
    const belowRe = re * valueRe - im * valueIm - factor * (n + 1) * aboveRe;
    const belowIm = re * valueIm + im * valueRe - factor * (n + 1) * aboveIm;
    aboveRe = valueRe;
    aboveIm = valueIm;
    sumRe += valueRe = belowRe;
    sumIm += valueIm = belowIm;
  }
  if (order === 1) {
    const excess = complex.div(complex.of(valueRe / 2 - aboveRe, valueIm / 2 - aboveIm), z);
    valueRe += excess.re;
    valueIm += excess.im;
  }
  const divisor = complex.mul(complex.of(sumRe, sumIm), complex.sqrt(z));
  return complex.scale(complex.div(complex.of(valueRe, valueIm), divisor), Math.sqrt(Math.PI / 2));
}
