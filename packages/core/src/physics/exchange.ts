import { constantQuantity, type Quantity } from '../problem/quantity.js';
import type { Boundary, Material } from '../problem/types.js';
import { difference, product, sum, variable } from './algebra.js';

/** In W/(m² K⁴). */
const STEFAN_BOLTZMANN = 5.670374419e-8;

/** Heat that arrives at the rate coefficient (ambient - T), per volume or per area. */
export interface Exchange {
  readonly coefficient: Quantity;
  readonly ambient: Quantity;
}

/** That rate, as a function of T. */
export function rateOf({ coefficient, ambient }: Exchange): Quantity {
  return product(coefficient, difference(ambient, variable('T')));
}

/** Pennes (1948): cb w (Ta - T). */
export function perfusionOf({ perfusion }: Material): Exchange[] {
  if (!perfusion) return [];
  return [
    { coefficient: product(perfusion.rate, perfusion.bloodHeatCapacity), ambient: perfusion.arterialTemperature },
  ];
}

/** Convection, and radiation with Ta⁴ - T⁴ = (Ta² + T²)(Ta + T)(Ta - T). */
export function exchangesAt({ convection, radiation }: Boundary): Exchange[] {
  const exchanges = convection ? [convection] : [];
  if (radiation) {
    const { emissivity, ambient } = radiation;
    const T = variable('T');
    const squares = sum(product(ambient, ambient), product(T, T));
    exchanges.push({
      coefficient: product(constantQuantity(STEFAN_BOLTZMANN), emissivity, squares, sum(ambient, T)),
      ambient,
    });
  }
  return exchanges;
}

/** Whether a face's condition disturbs a body at this temperature. */
export function disturbs(face: Boundary | undefined, temperature: number): boolean {
  const ambients = [face?.temperature, face?.convection?.ambient, face?.radiation?.ambient];
  return (
    (face?.heatFlux?.constant ?? (face?.heatFlux ? 1 : 0)) !== 0 ||
    ambients.some((value) => value && value.constant !== temperature)
  );
}
