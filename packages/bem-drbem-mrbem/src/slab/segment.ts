// The integral equation of a stretch of a slab. Its boundary is two points. With the fundamental solution
// sinh μ(L - x) / sinh μL, which vanishes at the far one, the flux out of the near one is
//
//     dΦ/dn = shunt Φ + series (Φ - Φ at the far end) - ∫ f sinh μ(L - x) / sinh μL dx
import { complex, type Complex } from '@thermolag/linalg';

const { of, add, sub, mul, div, scale, abs, exp } = complex;

/** Below this |μ L| the weights of the source no longer change. */
const LEAST_DEPTH = 1e-8;
/** From this |z| on, the moments are stable upward. */
const UPWARD = 60;

/** Of exp(-z (1 + u)) P_n(-u) / 2 over [-1, 1], which is exp(-z) i_n(z) with the spherical Bessel function i_n. */
function moments(z: Complex, count: number): Complex[] {
  const inverse = div(of(1), z);
  if (abs(z) >= UPWARD) {
    const tail = exp(scale(z, -2));
    const found = [of(1 + tail.re, tail.im), of(1 - tail.re, -tail.im)].map((value) => scale(mul(value, inverse), 0.5));
    for (let n = 0; n + 1 < count; n++) found.push(sub(found[n], scale(mul(inverse, found[n + 1]), 2 * n + 1)));
    return found.slice(1);
  }
  // Miller's recurrence, scaled by Σ (2n + 1) i_n = exp(z).
  const found: Complex[] = [];
  let [aboveRe, aboveIm, re, im, sumRe, sumIm] = [0, 0, 1e-280, 0, 0, 0];
  for (let n = Math.ceil(Math.max(count, 1.4 * abs(z)) + 6 + 8 * Math.min(2, abs(z) ** 0.5)); n >= 0; n--) {
    const factor = 2 * n + 1;
    if (n < count) found[n] = of(re, im);
    sumRe += factor * re;
    sumIm += factor * im;
    const belowRe = aboveRe + factor * (inverse.re * re - inverse.im * im);
    const belowIm = aboveIm + factor * (inverse.re * im + inverse.im * re);
    aboveRe = re;
    aboveIm = im;
    re = belowRe;
    im = belowIm;
  }
  const unit = div(of(1), of(sumRe, sumIm));
  return found.map((value) => mul(value, unit));
}

/** 1 - exp(-z), without cancellation. */
function risen(z: Complex): Complex {
  const fall = Math.exp(-z.re);
  return of(-Math.expm1(-z.re) + 2 * fall * Math.sin(z.im / 2) ** 2, fall * Math.sin(z.im));
}

export interface Segment {
  readonly series: Complex;
  readonly shunt: Complex;
  /** Of the source's Legendre coefficients, for the end at u = 1. At the other end the odd ones change their sign. */
  readonly weights: readonly Complex[];
}

export function segmentOf(mu: Complex, length: number, count: number): Segment {
  const depth = scale(mu, length);
  const [once, fading] = [risen(depth), exp(scale(depth, -1))];
  const shunt = div(mul(mu, once), add(of(1), fading));
  const series = abs(depth) === 0 ? of(1 / length) : div(scale(mul(mu, fading), 2), mul(once, add(of(1), fading)));
  const shallow = abs(depth) < LEAST_DEPTH;
  const [z, even, odd] = shallow
    ? [of(LEAST_DEPTH), of(1 + Math.exp(-LEAST_DEPTH)), risen(of(LEAST_DEPTH))]
    : [depth, add(of(1), fading), once];
  const factors = [even, odd].map((divisor) => div(of(length), divisor));
  return { series, shunt, weights: moments(scale(z, 0.5), count).map((moment, n) => mul(moment, factors[n % 2])) };
}
