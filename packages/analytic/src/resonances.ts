// Where a lagging layer rings. A thin one can do so far above the frequencies that its slow response shows.
import { complex, type Complex } from '@thermolag/linalg';
import { lateralAxesOf, type Body, type Carrier } from './body.js';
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
  { heatCapacity, discrepancy, fluxLag, gradientLag }: Carrier,
  conductivity: number,
  kappa: number,
): number[] {
  const rate = (kappa ** 2 * conductivity) / (heatCapacity * (1 + discrepancy * kappa ** 2));
  const length = Math.max(fluxLag.length + 1, gradientLag.length);
  return Array.from({ length }, (_, j) => (fluxLag[j - 1] ?? 0) + rate * (gradientLag[j] ?? 0));
}

/**
 * The lowest oscillating modes of each layer alone, through it and across it, and the zeros of PT, at which its highest
 * modes gather.
 */
export function resonancesOf({ strata, geometry }: Body): Complex[] {
  const widths = lateralAxesOf(geometry).map((axis) => geometry.extent[axis][1]);
  const polynomials = strata.flatMap(({ carriers, from, to }) =>
    carriers.flatMap((carrier) => {
      const lengths = [to - from, ...widths];
      const standing = [carrier.conductivity, ...carrier.lateral].flatMap((conductivity, i) =>
        conductivity > 0 ? WAVE_NUMBERS.map((number) => dispersion(carrier, conductivity, number / lengths[i])) : [],
      );
      return standing.length > 0 ? [carrier.gradientLag, ...standing] : [];
    }),
  );
  return polynomials.flatMap(rootsOf).filter((s) => s.im > 1e-3 * abs(s));
}
