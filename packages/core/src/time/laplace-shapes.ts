// The pieces from which signals are made, each with its Laplace transform counted from its own start.
import { complex, faddeeva, type Complex } from '@thermolag/linalg';

const { of, add, sub, mul, div, scale, neg, abs, exp } = complex;

export interface Shape {
  /** It is zero from this long after its start. */
  readonly duration: number;
  transform(s: Complex): Complex;
  /** Where it ends abruptly: two endless shapes, one from its start and one from its end, whose sum it is. */
  readonly edges?: readonly [Shape, Shape];
}

/** This many half-widths from its peak, a Gaussian is below round-off. */
export const GAUSSIAN_REACH = 6;

export function impulse(weight: number): Shape {
  return { duration: 0, transform: () => of(weight) };
}

/** Σ cⱼ (t/unit)ʲ for ever, with the transform Σ cⱼ j! / (s (s unit)ʲ). */
export function onset(coefficients: readonly number[], unit = 1): Shape {
  return {
    duration: Infinity,
    transform(s) {
      const inverse = div(of(1), scale(s, unit));
      let sum = of(0);
      for (let j = coefficients.length - 1; j >= 0; j--)
        sum = add(of(coefficients[j]), scale(mul(sum, inverse), j + 1));
      return scale(mul(sum, inverse), unit);
    },
  };
}

/** The coefficients of p(1 + u), from those of p(u). */
function shiftedByOne(coefficients: readonly number[]): number[] {
  const shifted = [...coefficients];
  for (let i = 0; i < shifted.length; i++) for (let j = shifted.length - 2; j >= i; j--) shifted[j] += shifted[j + 1];
  return shifted;
}

/** Σ cⱼ φⱼ, where φⱼ = ∫₀¹ uʲ exp(-z u) du obeys z φⱼ = j φⱼ₋₁ - exp(-z): stable upward for large z, else downward. */
function polynomialMoment(coefficients: readonly number[], z: Complex): Complex {
  const tail = exp(neg(z));
  let [moment, sum] = [of(0), of(0)];
  if (abs(z) > 2) {
    for (let j = 0; j < coefficients.length; j++) {
      moment = div(sub(j === 0 ? of(1) : scale(moment, j), tail), z);
      sum = add(sum, scale(moment, coefficients[j]));
    }
    return sum;
  }
  for (let j = coefficients.length + 22; j >= 0; j--) {
    moment = scale(add(mul(z, moment), tail), 1 / (j + 1));
    if (j < coefficients.length) sum = add(sum, scale(moment, coefficients[j]));
  }
  return sum;
}

/** Σ cⱼ uʲ, where u is the elapsed fraction of the duration. */
export function polynomial(coefficients: readonly number[], duration: number): Shape {
  const cancelling = shiftedByOne(coefficients).map((coefficient) => -coefficient);
  return {
    duration,
    transform: (s) => scale(polynomialMoment(coefficients, scale(s, duration)), duration),
    edges: [onset(coefficients, duration), onset(cancelling, duration)],
  };
}

/** height exp(-(t/width - lead)²) from t = 0. With q = s width/2, its transform is area/2 exp(-lead²) w(i(q - lead)). */
export function gaussian(height: number, width: number, lead: number): Shape {
  const area = Math.sqrt(Math.PI) * width * height;
  const half = (area / 2) * Math.exp(-lead * lead);
  return {
    duration: (lead + GAUSSIAN_REACH) * width,
    transform(s) {
      const q = scale(s, width / 2);
      if (q.re >= lead) return scale(faddeeva(of(-q.im, q.re - lead)), half);
      // The whole Gaussian less its part before t = 0, which keeps lead² out of the exponent.
      const whole = scale(exp(mul(q, sub(q, of(2 * lead)))), area);
      return sub(whole, scale(faddeeva(of(q.im, lead - q.re)), half));
    },
  };
}
