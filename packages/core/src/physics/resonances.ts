// Where a lagging body rings. A thin one can do so far above the frequencies that its slow response shows.
import { complex, type Complex } from '@thermolag/linalg';
import { rootsOf } from './polynomial.js';

/** Wave numbers times the thickness, below and above those of the lowest modes. On a mode, its size is overrated. */
const WAVE_NUMBERS = [0.3 * Math.PI, 1.75 * Math.PI];

interface Medium {
  readonly heatCapacity: number;
  readonly discrepancy: number;
  /** Pq and PT, from the constant term up. */
  readonly fluxLag: readonly number[];
  readonly gradientLag: readonly number[];
}

/** A standing wave of wave number κ has C (1 + a κ²) s Pq(s) + κ² k PT(s) = 0. */
function dispersion(
  { heatCapacity, discrepancy, fluxLag, gradientLag }: Medium,
  conductivity: number,
  kappa: number,
): number[] {
  const rate = (kappa ** 2 * conductivity) / (heatCapacity * (1 + discrepancy * kappa ** 2));
  const length = Math.max(fluxLag.length + 1, gradientLag.length);
  return Array.from({ length }, (_, j) => (fluxLag[j - 1] ?? 0) + rate * (gradientLag[j] ?? 0));
}

/**
 * The lowest oscillating modes along each axis, given the conductivities and the lengths there, and the zeros of PT,
 * at which the highest modes gather.
 */
export function resonancesOf(medium: Medium, conductivities: readonly number[], lengths: readonly number[]): Complex[] {
  const standing = conductivities.flatMap((conductivity, i) =>
    conductivity > 0 ? WAVE_NUMBERS.map((number) => dispersion(medium, conductivity, number / lengths[i])) : [],
  );
  const polynomials = standing.length > 0 ? [medium.gradientLag, ...standing] : [];
  return polynomials.flatMap(rootsOf).filter((s) => s.im > 1e-3 * complex.abs(s));
}
