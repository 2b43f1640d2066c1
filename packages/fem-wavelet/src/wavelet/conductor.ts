import { Coefficient, conductivityAlong, type Frame, type Layout } from '@thermolag/core/internal';
import { stiffnessOf } from './integrals.js';
import { fieldOf, type Sites } from './sites.js';
import type { Space } from './space.js';
import { SAFETY } from './stability.js';
import type { Stiffness } from './stiffness.js';

/** The gradient lag that calms a front in an element, as a part of that element's longest stable step. */
const DAMPING = 0.1;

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
  /** β, as the material has it. */
  readonly prompt: number;
  /** β at each site, as it is used. */
  readonly prompts: Float64Array;
  /** The heat capacity of each site. */
  readonly capacities: Float64Array;
  /** Where its sites start among those of the stiffness. */
  readonly first: number;
  /** Where R lies in the state, one value for each site. */
  private readonly memory: number;
  private readonly loads: Float64Array;
  /** The change of R in the last `relax`. */
  private readonly drift: Float64Array;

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
    const elements = space.placementsOf(patch).map((placement, k) =>
      stiffness.add(
        stiffnessOf(element, placement, (position, axis) => along[axis](position) * body.girth(position)),
        sites.unknowns.subarray(k * element.size, (k + 1) * element.size),
      ),
    );
    this.memory = layout.reserve(sites.count);
    this.first = elements[0] * element.size;
    this.loads = stiffness.loads.subarray(this.first, this.first + sites.count);
    this.drift = new Float64Array(sites.count);
    this.prompts = new Float64Array(sites.count).fill(this.prompt);
  }

  /**
   * A front excites modes at the ends of elements that neither travel nor fade, however fine the mesh. This gives a
   * pure wave a gradient lag that damps them, and shrinks with the elements. `rates` are those of the stiffness.
   */
  dampFronts(rates: Float64Array): void {
    const { prompts, first, fluxLag } = this;
    if (this.prompt > 0) return;
    for (let site = 0; site < prompts.length; site++)
      prompts[site] = DAMPING * Math.min(1, 2 / Math.sqrt(rates[first + site] * fluxLag));
  }

  /** Lets R relax for some time while K T stays as it is. */
  relax(state: Float64Array, duration: number): void {
    const { prompts, memory, fluxLag, loads, drift } = this;
    if (fluxLag === 0) return;
    const relaxed = -Math.expm1(-duration / fluxLag);
    for (let site = 0; site < loads.length; site++)
      state[memory + site] += drift[site] = relaxed * ((1 - prompts[site]) * loads[site] - state[memory + site]);
  }

  /**
   * Takes P from the balance at the start (`side` -1) or the end (1) of a step, and returns the sum of R in its middle.
   * R is carried to that side, or the fastest modes would lag behind it. That would make a wave grow, so it is done only
   * as far as τT outlasts the step; for β > 1, as far as Δt / τq fits the step's margin. The sum of both sides is the same.
   */
  conduct({ state, balance }: Frame, step: number, side: -1 | 1): number {
    const { prompts, memory, loads, drift } = this;
    const { unknowns } = this.sites;
    const reach = side * Math.min(1, ((this.prompt > 1 ? 1 - SAFETY : this.prompt) * this.fluxLag) / step);
    let total = 0;
    for (let site = 0; site < loads.length; site++) {
      balance[unknowns[site]] -= prompts[site] * loads[site] + state[memory + site] + reach * drift[site];
      total += state[memory + site];
    }
    return total;
  }

  /** Sets R so that P has these values at the sites. Without them the body has rested, and P = K T. */
  start(state: Float64Array, outflows = this.loads): void {
    this.loads.forEach((load, site) => (state[this.memory + site] = outflows[site] - this.prompts[site] * load));
  }
}
