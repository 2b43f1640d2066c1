import { Coefficient, conductivityAlong, type Frame, type Layout } from '@thermolag/core/internal';
import { stiffnessOf } from './integrals.js';
import { fieldOf, type Sites } from './sites.js';
import type { Space } from './space.js';
import type { Stiffness } from './stiffness.js';

/**
 * Conduction in one patch. The heat P that leaves the nodes follows τq P' + P = K (T + τT T').
 * It is kept as a prompt part and a memory R, which stays continuous when T jumps:
 *
 *     P = β K T + R        τq R' + R = (1 - β) K T        β = τT / τq, or 1 under Fourier's law
 *
 * K T is read from the stiffness, which the caller applies first.
 */
export class Conductor {
  readonly fluxLag: number;
  /** β. */
  readonly prompt: number;
  /** The heat capacity of each site. */
  readonly capacities: Float64Array;
  /** Their indices in the stiffness. */
  readonly elements: readonly number[];
  /** Where R lies in the state, one value for each site. */
  private readonly memory: number;
  private readonly loads: Float64Array;

  /** It adds the patch's elements to the stiffness. */
  constructor(
    space: Space,
    patch: number,
    readonly sites: Sites,
    layout: Layout,
    stiffness: Stiffness,
  ) {
    const { element, body } = space;
    const { material } = sites.block;
    const [flux, gradient] = [material.lag.flux, material.lag.gradient].map((lag) => lag[0]?.constant ?? 0);
    this.fluxLag = flux;
    this.prompt = flux > 0 ? gradient / flux : 1;
    this.capacities = new Coefficient(material.heatCapacity, sites, layout.reference).values;
    const along = sites.geometry.coordinates.map((_, axis) =>
      fieldOf(conductivityAlong(material, axis), sites.geometry),
    );
    this.elements = space.placementsOf(patch).map((placement, k) =>
      stiffness.add(
        stiffnessOf(element, placement, (position, axis) => along[axis](position) * body.girth(position)),
        sites.unknowns.subarray(k * element.size, (k + 1) * element.size),
      ),
    );
    this.memory = layout.reserve(sites.count);
    const first = this.elements[0] * element.size;
    this.loads = stiffness.loads.subarray(first, first + sites.count);
  }

  /** Lets R relax for some time while K T stays as it is. */
  relax(state: Float64Array, duration: number): void {
    const { prompt, memory, fluxLag, loads } = this;
    if (fluxLag === 0) return;
    const relaxed = -Math.expm1(-duration / fluxLag);
    for (let site = 0; site < loads.length; site++)
      state[memory + site] += relaxed * ((1 - prompt) * loads[site] - state[memory + site]);
  }

  /** Takes P from the balance, and returns the sum of R. */
  conduct({ state, balance }: Frame): number {
    const { prompt, memory, loads } = this;
    const { unknowns } = this.sites;
    let total = 0;
    for (let site = 0; site < loads.length; site++) {
      balance[unknowns[site]] -= prompt * loads[site] + state[memory + site];
      total += state[memory + site];
    }
    return total;
  }

  /** Sets R so that P has these values at the sites. Without them the body has rested, and P = K T. */
  start(state: Float64Array, outflows = this.loads): void {
    this.loads.forEach((load, site) => (state[this.memory + site] = outflows[site] - this.prompt * load));
  }
}
