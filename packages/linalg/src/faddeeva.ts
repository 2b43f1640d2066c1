import { complex, type Complex } from './complex.js';

const { of, add, sub, mul, div, scale, neg, exp } = complex;

const TERMS = 40;
const L = Math.sqrt(TERMS / Math.SQRT2);

/** The Fourier coefficients a₁, a₂, ... of (L² + t²) exp(-t²) in θ, where t = L tan(θ/2). */
function expansion(): number[] {
  const points = 2 * TERMS;
  return Array.from({ length: TERMS }, (_, index) => {
    let sum = L * L;
    for (let k = 1; k < points; k++) {
      const angle = (k * Math.PI) / points;
      const t = L * Math.tan(angle / 2);
      sum += 2 * (L * L + t * t) * Math.exp(-t * t) * Math.cos((index + 1) * angle);
    }
    return sum / (2 * points);
  });
}

let coefficients: number[] | undefined;

/** The Faddeeva function w(z) = exp(-z²) erfc(-iz), by the rational series of Weideman (1994). */
export function faddeeva(z: Complex): Complex {
  if (z.im < 0) return sub(scale(exp(neg(mul(z, z))), 2), faddeeva(neg(z)));
  coefficients ??= expansion();
  const inverse = div(of(1), of(L + z.im, -z.re));
  const ratio = mul(of(L - z.im, z.re), inverse);
  let re = 0;
  let im = 0;
  for (let n = TERMS - 1; n >= 0; n--) {
    const next = re * ratio.re - im * ratio.im + coefficients[n];
    im = re * ratio.im + im * ratio.re;
    re = next;
  }
  return mul(inverse, add(mul(of(2 * re, 2 * im), inverse), of(1 / Math.sqrt(Math.PI))));
}
