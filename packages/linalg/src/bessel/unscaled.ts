// I, K, J and Y over the plane cut along the negative real axis, from I and K in the right half (DLMF 10.27, 10.34).
import { complex, type Complex } from '../complex.js';
import { scaledI, scaledK } from './higher-orders.js';

/** Far above this order, a scaled function can underflow where the unscaled one does not. */
const HIGHEST_ORDER = 100;

/** Of a whole order from 0 to 100. Throws a RangeError where the value is infinite, too large, or not real for a real x. */
interface BesselFunction {
  (order: number, x: number): number;
  /** On the cut, the value from above, or from below where the imaginary part is −0. */
  (order: number, z: Complex): Complex;
}

const POWERS_OF_I = [complex.of(1, 0), complex.of(0, 1), complex.of(-1, 0), complex.of(0, -1)];

/** iⁿ z. */
function turn(z: Complex, quarters: number): Complex {
  return complex.mul(z, POWERS_OF_I[quarters & 3]);
}

/** In two halves, because exp z overflows a little before the product does. */
function timesExp(value: Complex, z: Complex): Complex {
  const half = complex.exp(complex.scale(z, 0.5));
  return complex.mul(complex.mul(value, half), half);
}

// The next four hold for Im z ≥ 0.

function upperI(order: number, z: Complex): Complex {
  const right = z.re < 0 ? complex.neg(z) : z;
  return turn(timesExp(scaledI(order, right), right), z.re < 0 ? 2 * order : 0);
}

/** On the left, Kₙ(z) = (−1)ⁿ (Kₙ(−z) − iπ Iₙ(z)). */
function upperK(order: number, z: Complex): Complex {
  if (z.re < 0) {
    const mirrored = timesExp(scaledK(order, complex.neg(z)), z);
    return turn(complex.sub(mirrored, complex.mul(complex.of(0, Math.PI), upperI(order, z))), 2 * order);
  }
  return timesExp(scaledK(order, z), complex.neg(z));
}

/** Jₙ(z) = iⁿ Iₙ(−iz). */
function upperJ(order: number, z: Complex): Complex {
  const turned = turn(z, -1);
  return turn(timesExp(scaledI(order, turned), turned), order);
}

/** Yₙ(z) = i Jₙ(z) − (2/π) i⁻ⁿ Kₙ(−iz). */
function upperY(order: number, z: Complex): Complex {
  const decaying = turn(upperK(order, turn(z, -1)), -order);
  return complex.sub(turn(upperJ(order, z), 1), complex.scale(decaying, 2 / Math.PI));
}

function evaluate(name: string, upper: typeof upperI, order: number, argument: number | Complex): number | Complex {
  const isReal = typeof argument === 'number';
  const z = isReal ? complex.of(argument) : argument;
  const refuse = (reason: string): never => {
    throw new RangeError(`bessel${name}(${order}, ${isReal ? argument : `(${z.re}, ${z.im})`}): ${reason}.`);
  };
  if (!Number.isInteger(order) || order < 0 || order > HIGHEST_ORDER) {
    refuse(`the order must be a whole number from 0 to ${HIGHEST_ORDER}`);
  }
  if (!Number.isFinite(z.re) || !Number.isFinite(z.im)) refuse('the argument must be finite');
  if (isReal && argument < 0 && (name === 'K' || name === 'Y'))
    refuse('the value is not real; pass a complex argument');
  const below = z.im < 0 || Object.is(z.im, -0);
  const value = below ? complex.conj(upper(order, complex.conj(z))) : upper(order, z);
  if (!Number.isFinite(value.re) || !Number.isFinite(value.im)) refuse('the value is too large for a double');
  return isReal ? value.re : value;
}

export const besselI = ((order, z) => evaluate('I', upperI, order, z)) as BesselFunction;
export const besselK = ((order, z) => evaluate('K', upperK, order, z)) as BesselFunction;
export const besselJ = ((order, z) => evaluate('J', upperJ, order, z)) as BesselFunction;
export const besselY = ((order, z) => evaluate('Y', upperY, order, z)) as BesselFunction;
