// The solutions of u'' + (n/r) u' = m² u with their exponential factor taken out, so that none overflows.
import { complex, scaledBesselI, scaledBesselK, type Complex } from '@thermolag/linalg';
import type { Curvature } from './body.js';
import { advance, LEVEL, type Sample } from './taylor.js';

const { of, add, sub, mul, div, scale, neg, abs, exp } = complex;

export function times({ value, slope }: Sample, factor: Complex): Sample {
  return { value: mul(value, factor), slope: mul(slope, factor) };
}

export function plus(a: Sample, b: Sample): Sample {
  return { value: add(a.value, b.value), slope: add(a.slope, b.slope) };
}

/** exp(-m r) times the solution that grows with r and is regular on the axis: exp(m r), I₀(m r) or sinh(m r)/(m r). */
export function rising(curvature: Curvature, m: Complex, r: number): Sample {
  if (curvature === 0) return { value: of(1), slope: m };
  const z = scale(m, r);
  if (curvature === 1) return { value: scaledBesselI(0, z), slope: mul(m, scaledBesselI(1, z)) };
  if (abs(z) < 1) return times(advance({ curvature, from: 0, to: r }, mul(m, m), LEVEL, r), exp(neg(z)));
  const echo = exp(scale(z, -2));
  const value = div(sub(of(1), echo), scale(z, 2));
  return { value, slope: scale(sub(scale(add(of(1), echo), 0.5), value), 1 / r) };
}

/** exp(m r) times the solution that decays with r: exp(-m r), K₀(m r) or exp(-m r)/(m r). */
export function falling(curvature: Curvature, m: Complex, r: number): Sample {
  if (curvature === 0) return { value: of(1), slope: neg(m) };
  const z = scale(m, r);
  if (curvature === 1) return { value: scaledBesselK(0, z), slope: neg(mul(m, scaledBesselK(1, z))) };
  const value = div(of(1), z);
  return { value, slope: neg(mul(value, add(m, of(1 / r)))) };
}

/** exp(-m distance). */
export function decay(m: Complex, distance: number): Complex {
  return distance === 0 ? of(1) : exp(scale(m, -distance));
}
