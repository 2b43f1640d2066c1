import { Coefficient, conductivityAlong, type Frame, type Layout } from '@thermolag/core/internal';
import { createState } from '@thermolag/core/toolkit';
import type { Element } from './element.js';
import { stiffnessOf } from './integrals.js';
import type { Sites } from './sites.js';
import type { Space } from './space.js';

/** The power method's steps, and the most by which its result is taken to fall short after them. */
const POWER_STEPS = 40;
const POWER_MARGIN = 1.06;

/**
 * Conduction in one patch, element by element. The heat P that leaves the nodes follows τq P' + P = K (T + τT T').
 * It is kept as a prompt part and a memory R, which stays continuous when T jumps:
 *
 *     P = β K T + R        τq R' + R = (1 - β) K T        β = τT / τq, or 1 under Fourier's law
 */
export class Conductor {
  readonly fluxLag: number;
  /** β. */
  readonly prompt: number;
  /** The heat capacity of each site. */
  readonly capacities: Float64Array;
  private readonly element: Element;
  private readonly matrices: readonly Float64Array[];
  /** Where R lies in the state, one value for each site. */
  private readonly memory: number;
  private readonly values: Float64Array;
  private readonly loads: Float64Array;

  constructor(
    space: Space,
    patch: number,
    readonly sites: Sites,
    layout: Layout,
  ) {
    const { material } = sites.block;
    const [flux, gradient] = [material.lag.flux, material.lag.gradient].map((lag) => lag[0]?.constant ?? 0);
    this.fluxLag = flux;
    this.prompt = flux > 0 ? gradient / flux : 1;
    this.capacities = new Coefficient(material.heatCapacity, sites, layout.reference).values;
    this.element = space.element;
    const state = createState();
    const conductivity = (position: Float64Array, axis: number): number => {
      sites.geometry.coordinates.forEach((name, i) => (state[name] = position[i]));
      return conductivityAlong(material, axis).at(state) * space.body.girth(position);
    };
    this.matrices = space.mapsOf(patch).map((map) => stiffnessOf(this.element, map, conductivity));
    this.memory = layout.reserve(sites.count);
    this.values = new Float64Array(this.element.size);
    this.loads = new Float64Array(this.element.size);
  }

  /** K T in one element. The array is reused. */
  private loadsIn(k: number, state: Float64Array): Float64Array {
    const { values, loads } = this;
    const { unknowns } = this.sites;
    const first = k * values.length;
    // K ignores a constant. Taking one off keeps a uniform temperature exactly so.
    const level = state[unknowns[first]];
    for (let i = 0; i < values.length; i++) values[i] = state[unknowns[first + i]] - level;
    this.element.multiply(this.matrices[k], values, loads);
    return loads;
  }

  /** Lets R relax for some time at the frame's T, and then takes P from the balance. Returns the sum of R. */
  conduct({ state, balance }: Frame, duration: number): number {
    const { prompt, memory, fluxLag } = this;
    const { unknowns } = this.sites;
    const relaxed = duration > 0 ? -Math.expm1(-duration / fluxLag) : 0;
    let total = 0;
    for (let k = 0, site = 0; k < this.matrices.length; k++) {
      const loads = prompt > 0 || relaxed > 0 ? this.loadsIn(k, state) : this.loads;
      for (let i = 0; i < loads.length; i++, site++) {
        const R = (state[memory + site] += relaxed * ((1 - prompt) * loads[i] - state[memory + site]));
        balance[unknowns[site]] -= prompt * loads[i] + R;
        total += R;
      }
    }
    return total;
  }

  /** Sets R so that P has these values at the sites. Without them the body has rested, and P = K T. */
  start(state: Float64Array, outflows?: Float64Array): void {
    for (let k = 0, site = 0; k < this.matrices.length; k++) {
      for (const load of this.loadsIn(k, state)) {
        state[this.memory + site] = (outflows?.[site] ?? load) - this.prompt * load;
        site++;
      }
    }
  }

  /** The largest λ with K u = λ M u in any one element. No mode of the assembled elements is faster (Irons, 1970). */
  fastestRate(): number {
    const { element, values, loads } = this;
    // The fastest modes change sign from node to node. Uneven sizes keep every symmetry class among them.
    const zigzag = element.places.map((place, i) => place.reduce((sign, at) => sign * (-1) ** at, 2 + Math.sin(i * i)));
    const rates = this.matrices.map((matrix, k) => {
      const roots = this.capacities.subarray(k * element.size, (k + 1) * element.size).map(Math.sqrt);
      let norm = Math.hypot(...zigzag);
      loads.set(zigzag);
      for (let step = 0; step < POWER_STEPS && norm > 0; step++) {
        for (let i = 0; i < values.length; i++) values[i] = loads[i] / norm / roots[i];
        element.multiply(matrix, values, loads);
        let squares = 0;
        for (let i = 0; i < loads.length; i++) squares += (loads[i] /= roots[i]) ** 2;
        norm = Math.sqrt(squares);
      }
      return norm;
    });
    return POWER_MARGIN * rates.reduce((most, rate) => Math.max(most, rate));
  }
}
