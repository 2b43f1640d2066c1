import { constantQuantity, type Quantity } from '../problem/quantity.js';
import type { Conductor, Material } from '../problem/types.js';
import { difference, product, reciprocal, sum } from './algebra.js';

/**
 * The generalized lag model of Majchrzak et al. (2018). Divided by Pq, its equation for T is the usual one for the
 * mixture, with the heat S arriving as κ S + W:
 *
 *     W + τq W' = G (Tb - T) + (1 - κ) S        κ = C / ((1 - ε) Ct)        ε Cb Tb' = G (T - Tb)
 */
export interface Mixture extends Conductor {
  readonly metabolicHeat: Quantity;
  /** κ. */
  readonly promptness: Quantity;
  /** ε Cb. */
  readonly bloodCapacity: Quantity;
  readonly coupling: Quantity;
}

export function mixtureOf(tissue: Material, blood: NonNullable<Material['blood']>): Mixture {
  const solid = difference(constantQuantity(1), blood.porosity);
  const mix = (ofBlood: Quantity, ofTissue: Quantity): Quantity =>
    sum(product(blood.porosity, ofBlood), product(solid, ofTissue));
  const heatCapacity = mix(blood.heatCapacity, tissue.heatCapacity);
  return {
    heatCapacity,
    conductivity: tissue.conductivity.map((k) => mix(blood.conductivity, k)),
    lag: tissue.lag,
    metabolicHeat: mix(blood.metabolicHeat, tissue.metabolicHeat ?? constantQuantity(0)),
    promptness: product(heatCapacity, reciprocal(product(solid, tissue.heatCapacity))),
    bloodCapacity: product(blood.porosity, blood.heatCapacity),
    coupling: blood.coupling,
  };
}
