// Fundamental solutions G of -lap G + μ² G = δ, each with its flux through the sphere of radius r.
import { besselK, complex, radialTable, type Complex, type RadialTable } from '@thermolag/linalg';

const { of, add, mul, scale, abs, exp } = complex;

/** Its real part, and then its imaginary part if it has one. */
export type Kernel = readonly RadialTable[];

const laplace = new Map<number, Kernel>();

export function laplaceKernel(dimension: number): Kernel {
  const at = (r: number): [number, number] => [
    dimension === 2 ? -Math.log(r) / (2 * Math.PI) : 1 / (4 * Math.PI * r),
    1,
  ];
  return laplace.get(dimension) ?? laplace.set(dimension, [radialTable(at)]).get(dimension)!;
}

/** Beyond this many decay lengths nothing is left. */
const FADED = 45;

function helmholtzAt(dimension: number, mu: Complex, r: number): [Complex, Complex] {
  const z = scale(mu, r);
  if (z.re > FADED) return [of(0), of(0)];
  if (dimension === 2) return [scale(besselK(0, z), 1 / (2 * Math.PI)), mul(z, besselK(1, z))];
  const fading = exp(scale(z, -1));
  return [scale(fading, 1 / (4 * Math.PI * r)), mul(add(of(1), z), fading)];
}

/**
 * For any complex μ². A negative one gives the outgoing wave of Helmholtz's equation, whose real part alone would make
 * the integral equation singular at wave numbers that mean nothing to the body.
 */
export function kernelOf(dimension: number, squared: Complex): Kernel {
  if (abs(squared) === 0) return laplaceKernel(dimension);
  const mu = complex.sqrt(squared);
  return (mu.im === 0 ? (['re'] as const) : (['re', 'im'] as const)).map((part) =>
    radialTable(
      (r) => {
        const [potential, flux] = helmholtzAt(dimension, mu, r);
        return [potential[part], flux[part]];
      },
      abs(mu),
      mu.re,
    ),
  );
}

/** The series below cancels by exp(|μ| r), and r < 0.6. This keeps that under 1e6. */
export const MOST_SERIES_RATE = 23;

/**
 * Σ μ^2l times the solution of order first + l, where lap G_(l+1) = G_l and G_0 is Laplace's. In the plane
 * G_l = r^2l (A_l ln(1/r) + B_l) / 2π (Majchrzak and Tarasek, 2011), and in space G_l = r^(2l-1) / (4π (2l)!).
 */
export function seriesKernel(dimension: number, squared: number, first: 0 | 1): RadialTable {
  const at = (r: number): [number, number] => {
    const log = -Math.log(r);
    let [potential, flux, a, b, power] = [0, 0, 1, 0, 1];
    for (let l = 0; l <= first || Math.abs(a * power) > 1e-19 * r ** (2 * first); l++) {
      if (l >= first) {
        potential += power * (dimension === 2 ? (a * log + b) / (2 * Math.PI) : a / (4 * Math.PI * r));
        flux += power * (dimension === 2 ? a - 2 * l * (a * log + b) : a * (1 - 2 * l));
      }
      const divisor = dimension === 2 ? 4 * (l + 1) ** 2 : (2 * l + 1) * (2 * l + 2);
      [a, b] = [a / divisor, (a / (l + 1) + b) / divisor];
      power *= r * r * (l >= first ? squared : 1);
    }
    return [potential, flux];
  };
  return radialTable(at, Math.sqrt(Math.abs(squared)));
}
