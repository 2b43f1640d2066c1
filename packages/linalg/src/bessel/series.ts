import { complex, type Complex } from '../complex.js';

const EULER_GAMMA = 0.5772156649015329;

/** Iᵥ(z) = (z/2)ᵛ Σ tₖ with tₖ = (z²/4)ᵏ / (k! (k + ν)!). DLMF 10.25.2. */
export function seriesI(order: 0 | 1, z: Complex): Complex {
  const re = (z.re * z.re - z.im * z.im) / 4;
  const im = (z.re * z.im) / 2;
  let termRe = 1;
  let termIm = 0;
  let sumRe = 1;
  let sumIm = 0;
  for (let k = 1; Math.abs(termRe) + Math.abs(termIm) > 1e-15; k++) {
    const factor = 1 / (k * (k + order));
    const nextRe = (termRe * re - termIm * im) * factor;
    termIm = (termRe * im + termIm * re) * factor;
    termRe = nextRe;
    sumRe += termRe;
    sumIm += termIm;
  }
  const sum = complex.of(sumRe, sumIm);
  return order === 0 ? sum : complex.mul(sum, complex.scale(z, 0.5));
}

/**
 * With tₖ as for I, the harmonic numbers Hₖ, and S = Σ tₖ ((Hₖ + Hₖ₊ᵥ)/2 − γ − ln(z/2)):
 * K₀ = S and K₁ = 1/z − (z/2) S. DLMF 10.31.1.
 */
export function seriesK(order: 0 | 1, z: Complex): Complex {
  const re = (z.re * z.re - z.im * z.im) / 4;
  const im = (z.re * z.im) / 2;
  const log = complex.log(z);
  let weightRe = order / 2 - EULER_GAMMA + Math.LN2 - log.re;
  const weightIm = -log.im;
  let termRe = 1;
  let termIm = 0;
  let sumRe = weightRe;
  let sumIm = weightIm;
  for (let k = 1; Math.abs(termRe) + Math.abs(termIm) > 1e-16; k++) {
    const factor = 1 / (k * (k + order));
    const nextRe = (termRe * re - termIm * im) * factor;
    termIm = (termRe * im + termIm * re) * factor;
    termRe = nextRe;
    weightRe += (k + order / 2) * factor;
    sumRe += termRe * weightRe - termIm * weightIm;
    sumIm += termRe * weightIm + termIm * weightRe;
  }
  const sum = complex.of(sumRe, sumIm);
  return order === 0 ? sum : complex.sub(complex.div(complex.of(1), z), complex.mul(sum, complex.scale(z, 0.5)));
}
