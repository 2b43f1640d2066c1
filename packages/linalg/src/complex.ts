export interface Complex {
  readonly re: number;
  readonly im: number;
}

function of(re: number, im = 0): Complex {
  return { re, im };
}

function add(a: Complex, b: Complex): Complex {
  return of(a.re + b.re, a.im + b.im);
}

function sub(a: Complex, b: Complex): Complex {
  return of(a.re - b.re, a.im - b.im);
}

function mul(a: Complex, b: Complex): Complex {
  return of(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

/** Smith (1962): dividing through by the larger part of b avoids |b|², which can overflow or underflow. */
function div(a: Complex, b: Complex): Complex {
  const mostlyReal = Math.abs(b.re) >= Math.abs(b.im);
  const ratio = mostlyReal ? b.im / b.re : b.re / b.im;
  const c = mostlyReal ? 1 : ratio;
  const d = mostlyReal ? ratio : 1;
  const divisor = b.re * c + b.im * d;
  return of((a.re * c + a.im * d) / divisor, (a.im * c - a.re * d) / divisor);
}

function scale(z: Complex, factor: number): Complex {
  return of(z.re * factor, z.im * factor);
}

function neg(z: Complex): Complex {
  return of(-z.re, -z.im);
}

function conj(z: Complex): Complex {
  return of(z.re, -z.im);
}

function abs(z: Complex): number {
  const square = z.re * z.re + z.im * z.im;
  // Math.hypot is safe everywhere, but several times slower.
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(z.re, z.im);
}

function exp(z: Complex): Complex {
  const size = Math.exp(z.re);
  if (size === 0 || z.im === 0) return of(size);
  return of(size * Math.cos(z.im), size * Math.sin(z.im));
}

/** The principal value; on the negative real axis, the sign of a zero imaginary part picks the side. */
function log(z: Complex): Complex {
  return of(Math.log(abs(z)), Math.atan2(z.im, z.re));
}

/** The root with Re ≥ 0; on the negative real axis, the sign of a zero imaginary part picks the side. */
function sqrt(z: Complex): Complex {
  const extent = Math.abs(z.re) + Math.abs(z.im);
  if (extent === 0) return of(0, z.im);
  // A power of four brings the ends of the range inward, exactly.
  const shift = extent > 1e300 ? 2 ** -30 : extent < 1e-300 ? 2 ** 30 : 1;
  const shifted = scale(z, shift * shift);
  const larger = Math.sqrt((abs(shifted) + Math.abs(shifted.re)) / 2) / shift;
  const smaller = Math.abs(z.im) / (2 * larger);
  const side = z.im < 0 || Object.is(z.im, -0) ? -1 : 1;
  return z.re >= 0 ? of(larger, side * smaller) : of(smaller, side * larger);
}

/** Complex arithmetic. `div`, `sqrt` and `abs` are safe where the square of an operand is out of range. */
export const complex = { of, add, sub, mul, div, scale, neg, conj, abs, exp, log, sqrt } as const;
