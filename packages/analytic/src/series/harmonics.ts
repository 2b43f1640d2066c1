// The solutions of lap φ = -λ² φ along one lateral axis that meet the conditions of its walls.
import { besselJ } from '@thermolag/linalg';
import type { Direction } from './walls.js';

/** φ = cos(λ y - phase), or J₀(λ r). */
export interface Harmonic {
  readonly wavenumber: number;
  readonly phase: number;
  /** The integral of φ², over the length or over the disc. */
  readonly norm: number;
}

export function shapeAt({ radial }: Direction, { wavenumber, phase }: Harmonic, position: number): number {
  return radial ? besselJ(0, wavenumber * position) : Math.cos(wavenumber * position - phase);
}

export function slopeAt({ radial }: Direction, { wavenumber, phase }: Harmonic, position: number): number {
  return -wavenumber * (radial ? besselJ(1, wavenumber * position) : Math.sin(wavenumber * position - phase));
}

/** Minus the derivative of the angle atan(leak / λ) by λ. */
function turning(leak: number, wavenumber: number): number {
  return leak === 0 ? 0 : 1 / (leak + wavenumber ** 2 / leak);
}

function newton(start: number, stepAt: (x: number) => number): number {
  let x = start;
  for (let pass = 0, step = Infinity; pass < 200 && Math.abs(step) > 1e-10 * x; pass++) x -= step = stepAt(x);
  return x;
}

/** λ L = n π + the angles of both walls. The difference is concave, so Newton's method climbs to its root. */
function cosine({ length, leaks: [near, far] }: Direction, n: number): Harmonic {
  const slope = (x: number): number => length + turning(near, x) + turning(far, x);
  const wavenumber = newton(
    (n * Math.PI) / length,
    (x) => (x * length - n * Math.PI - Math.atan2(near, x) - Math.atan2(far, x)) / slope(x),
  );
  return { wavenumber, phase: Math.atan2(near, wavenumber), norm: wavenumber === 0 ? length : slope(wavenumber) / 2 };
}

/** With z = λ R, the angle of (J₀, J₁), which is about z - π/4, is n π + that of the wall. */
function bessel({ length, leaks }: Direction, n: number): Harmonic {
  const biot = leaks[1] * length;
  const guess = (n + 0.25) * Math.PI;
  const start = n === 0 ? Math.min(2.4, Math.sqrt(2 * biot)) : guess + Math.atan2(biot, guess);
  const stepAt = (z: number): number => {
    const [J0, J1] = [besselJ(0, z), besselJ(1, z)];
    const miss = Math.atan2(J1, J0) - Math.atan2(biot, z);
    const slope = 1 - (J0 * J1) / (z * (J0 * J0 + J1 * J1)) + turning(biot, z);
    return (miss - Math.PI * Math.round(miss / Math.PI)) / slope;
  };
  const z = start === 0 ? 0 : newton(start, stepAt);
  return { wavenumber: z / length, phase: 0, norm: Math.PI * length ** 2 * (besselJ(0, z) ** 2 + besselJ(1, z) ** 2) };
}

export function harmonicsOf(direction: Direction, count: number): Harmonic[] {
  return Array.from({ length: count }, (_, n) => (direction.radial ? bessel : cosine)(direction, n));
}
