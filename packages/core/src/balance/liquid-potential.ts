import { liquidFraction, liquidIntegral } from '../physics/melting.js';
import type { Material } from '../problem/types.js';

/** ∫f dT at a block's nodes: the potential that drives the liquid's share of the conduction. */
export class LiquidPotential {
  private readonly potentials: Float64Array;

  constructor(
    private readonly melting: NonNullable<Material['melting']>,
    private readonly index: Int32Array,
    private readonly reference: number,
  ) {
    this.potentials = new Float64Array(index[index.length - 1] + 1);
  }

  /** Indexed like the state. */
  values(state: Float64Array): Float64Array {
    const { melting, index, reference, potentials } = this;
    for (let i = 0; i < index.length; i++) potentials[index[i]] = liquidIntegral(melting, reference + state[index[i]]);
    return potentials;
  }

  slope(rise: number): number {
    return liquidFraction(this.melting, this.reference + rise);
  }
}
