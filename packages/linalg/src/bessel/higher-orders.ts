// The scaled functions of any whole order, for Re z ≥ 0, from those of orders 0 and 1.
import { complex, type Complex } from '../complex.js';
import { scaledBesselI, scaledBesselK } from './scaled.js';

/** fₙ₊₁ = fₙ₋₁ + (2n/z) fₙ, which K obeys, and I with −z in place of z. */
function climb(order: number, z: Complex, zeroth: Complex, first: Complex): Complex {
  let [below, value] = [zeroth, first];
  for (let n = 1; n < order; n++) {
    [below, value] = [value, complex.add(below, complex.div(complex.scale(value, 2 * n), z))];
  }
  return value;
}

/** The ratios rₙ = Iₙ/Iₙ₋₁ = z / (2n + z rₙ₊₁), from far enough above that the start is forgotten. */
function descend(order: number, z: Complex, zeroth: Complex, first: Complex): Complex {
  const turningPoint = Math.max(order, complex.abs(z));
  // I₀ and I₁ never vanish together; the larger anchors the product of ratios.
  const anchor = complex.abs(zeroth) > complex.abs(first) ? 0 : 1;
  let value = anchor === 0 ? zeroth : first;
  let ratio = complex.of(0);
  for (let n = Math.ceil(turningPoint + 10 + 8 * Math.cbrt(turningPoint)); n > anchor; n--) {
    const divisor = complex.add(complex.of(2 * n), complex.mul(z, ratio));
    // At a zero of Iₙ₋₁ the divisor can cancel exactly; one of the size of its rounding error serves as well.
    ratio = complex.div(z, complex.abs(divisor) === 0 ? complex.of(n * Number.EPSILON) : divisor);
    if (n <= order) value = complex.mul(value, ratio);
  }
  return value;
}

export function scaledI(order: number, z: Complex): Complex {
  if (order === 0 || order === 1) return scaledBesselI(order, z);
  const [zeroth, first] = [scaledBesselI(0, z), scaledBesselI(1, z)];
  // Climbing multiplies the error of I by up to exp(n²/|z|); descending takes |z| steps.
  return complex.abs(z) > order * order
    ? climb(order, complex.neg(z), zeroth, first)
    : descend(order, z, zeroth, first);
}

export function scaledK(order: number, z: Complex): Complex {
  if (order === 0 || order === 1) return scaledBesselK(order, z);
  return climb(order, z, scaledBesselK(0, z), scaledBesselK(1, z));
}
