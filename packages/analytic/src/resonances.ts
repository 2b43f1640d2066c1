// Where a lagging layer rings. A thin one can do so far above the frequencies that its slow response shows.
import { complex, type Complex } from '@thermolag/linalg';
import type { Body, Carrier } from './body.js';
import { polynomialAt } from './layer.js';

const { of, sub, mul, div, scale, abs, exp } = complex;

/** Wave numbers times the thickness, below and above those of a layer's lowest modes. On a mode, its size is overrated. */
const WAVE_NUMBERS = [0.3 * Math.PI, 1.75 * Math.PI];

/** The roots of a polynomial whose constant term is not 0, by the iteration of Durand (1960) and Kerner (1966). */
function rootsOf(polynomial: readonly number[]): Complex[] {
  const degree = polynomial.findLastIndex((coefficient) => coefficient !== 0);
  if (degree < 2) return [];
  const unit = Math.abs(polynomial[0] / polynomial[degree]) ** (1 / degree);
  const scaled = polynomial.slice(0, degree + 1).map((coefficient, j) => coefficient * unit ** j);
  const roots = Array.from({ length: degree }, (_, i) => exp(of(0.1, 0.4 + (2 * Math.PI * i) / degree)));
  for (let pass = 0, settled = false; pass < 200 && !settled; pass++) {
    settled = true;
    roots.forEach((root, i) => {
      const slope = roots.reduce(
        (product, other, j) => (j === i ? product : mul(product, sub(root, other))),
        of(scaled[degree]),
      );
      const step = div(polynomialAt(scaled, root), slope);
      roots[i] = sub(root, step);
      settled &&= abs(step) < 1e-12 * abs(root);
    });
  }
  return roots.map((root) => scale(root, unit));
}

/** A standing wave of wave number κ has C (1 + a κ²) s Pq(s) + κ² k PT(s) = 0. */
function dispersion(
  { heatCapacity, discrepancy, conductivity, fluxLag, gradientLag }: Carrier,
  kappa: number,
): number[] {
  const rate = (kappa ** 2 * conductivity) / (heatCapacity * (1 + discrepancy * kappa ** 2));
  const length = Math.max(fluxLag.length + 1, gradientLag.length);
  return Array.from({ length }, (_, j) => (fluxLag[j - 1] ?? 0) + rate * (gradientLag[j] ?? 0));
}

/** The lowest oscillating modes of each layer alone, and the zeros of PT, at which its highest modes gather. */
export function resonancesOf({ strata }: Body): Complex[] {
  const polynomials = strata.flatMap(({ carriers, from, to }) =>
    carriers
      .filter(({ conductivity }) => conductivity > 0)
      .flatMap((carrier) => [
        carrier.gradientLag,
        ...WAVE_NUMBERS.map((number) => dispersion(carrier, number / (to - from))),
      ]),
  );
  return polynomials.flatMap(rootsOf).filter((s) => s.im > 1e-3 * abs(s));
}
