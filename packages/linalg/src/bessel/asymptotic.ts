import { complex, type Complex } from '../complex.js';

/** Hankel's series diverges, but from this |z| on its terms fall below `SMALLEST_TERM` first. */
export const ASYMPTOTIC_FROM = 17;
const SMALLEST_TERM = 1e-15;

/** A(z) = Σ aₖ/zᵏ with a₀ = 1 and aₖ = aₖ₋₁ (4ν² − (2k − 1)²) / 8k. */
function hankelSeries(order: 0 | 1, z: Complex): Complex {
  const { re, im } = complex.div(complex.of(1), z);
  let termRe = 1;
  let termIm = 0;
  let sumRe = 1;
  let sumIm = 0;
  for (let k = 1; Math.abs(termRe) + Math.abs(termIm) > SMALLEST_TERM; k++) {
    const factor = (4 * order - (2 * k - 1) * (2 * k - 1)) / (8 * k);
    const nextRe = termRe * (re * factor) - termIm * (im * factor);
    termIm = termRe * (im * factor) + termIm * (re * factor);
    termRe = nextRe;
    sumRe += termRe;
    sumIm += termIm;
  }
  return complex.of(sumRe, sumIm);
}

/** exp(−z) Iᵥ(z) = (A(−z) ± i (−1)ᵛ exp(−2z) A(z)) / √(2πz), with the sign of Im z. DLMF 10.40.5. */
export function asymptoticI(order: 0 | 1, z: Complex): Complex {
  let sum = hankelSeries(order, complex.neg(z));
  if (z.re < ASYMPTOTIC_FROM) {
    const decay = complex.exp(complex.scale(z, -2));
    const sign = order === 0 ? Math.sign(z.im) : -Math.sign(z.im);
    sum = complex.add(sum, complex.mul(complex.of(-sign * decay.im, sign * decay.re), hankelSeries(order, z)));
  }
  return complex.scale(complex.div(sum, complex.sqrt(z)), 1 / Math.sqrt(2 * Math.PI));
}

/** exp(z) Kᵥ(z) = √(π/2z) A(z). DLMF 10.40.2. */
export function asymptoticK(order: 0 | 1, z: Complex): Complex {
  return complex.scale(complex.div(hankelSeries(order, z), complex.sqrt(z)), Math.sqrt(Math.PI / 2));
}
