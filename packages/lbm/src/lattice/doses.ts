import { cem43Rate, damageRate } from '@thermolag/core/toolkit';
import type { Fields } from './fields.js';

/** Damage and cem43 in the cells that have them, by the trapezoidal rule. */
export class Doses {
  private readonly damage: Float64Array;
  private readonly cem43: Float64Array;
  /** Both rates of each cell, at the last step. */
  private readonly rates: Float64Array;

  constructor(private readonly fields: Fields) {
    const { size } = fields.cells;
    this.damage = fields.arrays.damage = new Float64Array(size);
    this.cem43 = fields.arrays.cem43 = new Float64Array(size);
    this.rates = new Float64Array(2 * size);
  }

  clear(): void {
    this.damage.fill(0);
    this.cem43.fill(0);
  }

  /** Ends a step at the present temperatures. */
  accrue(step: number): void {
    const { fields, damage, cem43, rates } = this;
    const { geometry, layers } = fields.cells;
    for (let layer = 0; layer < layers.length; layer++) {
      const law = geometry.layers[layer].material.damage;
      for (let n = 0; law && n < layers[layer].length; n++) {
        const cell = layers[layer][n];
        const state = fields.at(cell);
        const A = law.frequencyFactor.constant ?? law.frequencyFactor.at(state);
        const harm = damageRate(A, law.activationEnergy.constant ?? law.activationEnergy.at(state), state.T);
        const equivalent = cem43Rate(state.T);
        damage[cell] += (step * (rates[2 * cell] + harm)) / 2;
        cem43[cell] += (step * (rates[2 * cell + 1] + equivalent)) / 2;
        rates[2 * cell] = harm;
        rates[2 * cell + 1] = equivalent;
      }
    }
  }
}
