import { complex, type Complex } from '../complex.js';
import { ASYMPTOTIC_FROM, asymptoticI, asymptoticK } from './asymptotic.js';
import { recurrenceI, recurrenceK } from './recurrence.js';
import { seriesI, seriesK } from './series.js';

/** Cancellation in the power series grows as exp(|z| + Re z) at most; it serves up to this exponent. */
const SERIES_UP_TO = 4;

function checkedSize(order: number, z: Complex): number {
  const size = complex.abs(z);
  if ((order === 0 || order === 1) && z.re >= 0 && size < Infinity) return size;
  throw new RangeError(
    `Scaled Bessel functions need order 0 or 1 and a finite z with Re z >= 0, not order ${order} at (${z.re}, ${z.im}).`,
  );
}

/** exp(−z) I(z) for Re z ≥ 0, with the complex exponential. It neither overflows nor, off the imaginary axis, oscillates. */
export function scaledBesselI(order: 0 | 1, z: Complex): Complex {
  const size = checkedSize(order, z);
  if (size >= ASYMPTOTIC_FROM) return asymptoticI(order, z);
  if (size + z.re > SERIES_UP_TO) return recurrenceI(order, z, size);
  return complex.mul(seriesI(order, z), complex.exp(complex.neg(z)));
}

/** exp(z) K(z) for Re z ≥ 0 and z ≠ 0, with the complex exponential. */
export function scaledBesselK(order: 0 | 1, z: Complex): Complex {
  const size = checkedSize(order, z);
  if (size >= ASYMPTOTIC_FROM) return asymptoticK(order, z);
  if (size + z.re > SERIES_UP_TO) return recurrenceK(order, z, size);
  if (size === 0) throw new RangeError('The Bessel functions K and Y are infinite at 0.');
  return complex.mul(seriesK(order, z), complex.exp(z));
}
