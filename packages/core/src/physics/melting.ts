import { constantQuantity, type Quantity } from '../problem/quantity.js';
import type { Material } from '../problem/types.js';
import { difference, product, sum, variable } from './algebra.js';

type Melting = NonNullable<Material['melting']>;

/** f: it rises linearly over the melting temperature ± the half-width. */
export function liquidFraction({ temperature, halfWidth }: Melting, T: number): number {
  return Math.min(1, Math.max(0, (T - temperature + halfWidth) / (2 * halfWidth)));
}

/** The integral of f over T. As Kirchhoff's potential it gives the exact mean of a mixed conductivity between two temperatures. */
export function liquidIntegral(melting: Melting, T: number): number {
  const { temperature, halfWidth } = melting;
  return T >= temperature + halfWidth ? T - temperature : halfWidth * liquidFraction(melting, T) ** 2;
}

export function isMelting({ temperature, halfWidth }: Melting, T: number): boolean {
  return Math.abs(T - temperature) < halfWidth;
}

/** A property that passes from the solid's value to the liquid's with f. */
export function mixedByMelting(melting: Melting, solid: Quantity, liquid: Quantity): Quantity {
  const T = variable('T');
  const slope: Quantity = {
    ...T,
    at: (state) => (isMelting(melting, state.T) ? 0.5 / melting.halfWidth : 0),
    derivative: () => constantQuantity(0),
  };
  const f: Quantity = {
    ...T,
    at: (state) => liquidFraction(melting, state.T),
    derivative: (name) => product(slope, T.derivative(name)),
  };
  const mixed = sum(solid, product(f, difference(liquid, solid)));
  if (mixed === solid || mixed.constant !== undefined) return mixed;
  return {
    ...mixed,
    at(state) {
      const fraction = liquidFraction(melting, state.T);
      return fraction === 0 ? solid.at(state) : fraction === 1 ? liquid.at(state) : mixed.at(state);
    },
  };
}

/**
 * The mean of f along a stretch that conducts steadily from one temperature to another, where the liquid conducts
 * `ratio` times as well as the solid: ∫f k dT / ∫k dT.
 */
export function meanLiquidFraction(melting: Melting, ratio: number, from: number, to: number): number {
  const [first, second] = [from, to].map((T) => liquidFraction(melting, T));
  if (first === second) return first;
  const beyond = (T: number): number => Math.max(0, T - melting.temperature - melting.halfWidth);
  const ofF = liquidIntegral(melting, to) - liquidIntegral(melting, from);
  const ofSquare = (2 / 3) * melting.halfWidth * (second ** 3 - first ** 3) + beyond(to) - beyond(from);
  return (ofF + (ratio - 1) * ofSquare) / (to - from + (ratio - 1) * ofF);
}
