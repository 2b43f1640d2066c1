// What tells one method on a tensor grid from another. The rest of this folder serves them all.
import type { LiquidPotential } from '../balance/liquid-potential.js';
import type { Temperature } from '../balance/sites.js';
import type { Layout, Term } from '../balance/term.js';
import type { Axis } from '../mesh/axis.js';
import type { LagLaw } from '../physics/lag.js';
import type { Wave } from '../physics/lengths.js';
import type { Quantity } from '../problem/quantity.js';
import type { Sites } from './sites.js';

/** The nodes of an axis from one break to the next, and how they stand for the body between them. */
export interface Stretch {
  /** Each node's share of the length, and of the volume. */
  readonly lengths: readonly number[];
  readonly masses: readonly number[];
  /** The intervals over which light is integrated. They fill the stretch. */
  readonly cells: readonly [number, number][];
  /** Shares the integrals over the cells among the nodes, and keeps their sum. */
  share(integrals: number[]): number[];
  /** The weights at x of the nodes from `first` on, and the nodes between whose values T lies in a flow, if that is known. */
  interpolation(x: number): { first: number; weights: readonly number[]; bounds?: readonly number[] };
  /**
   * Follows light across the nodes of one line, whose extinctions are `mu`, toward the first node if it goes `inward`.
   * Writes what each node absorbs, and returns what is left.
   */
  attenuate(light: number, mu: Float64Array, inward: boolean, absorbed: Float64Array): number;
}

export interface GridAxis extends Axis {
  readonly stretches: readonly Stretch[];
}

/** A heat flux that follows a lag law. */
export interface Flux {
  readonly field: Temperature;
  /** Along each axis. */
  readonly conductivities: readonly Quantity[];
  /** One law for all these sites, or one for each. */
  lawsAt(sites: Sites): LagLaw[];
  /** What drives it, where that is not the temperature itself. */
  readonly potential?: LiquidPotential;
}

/** A flow along one axis. */
export interface Flow {
  readonly axis: number;
  /** C v. */
  readonly transport: Quantity;
  readonly conductivity: Quantity;
}

/** The terms that join a block's nodes to one another. */
export interface GridMethod {
  conduction(flux: Flux, nodes: Sites, layout: Layout): Term[];
  /** What damps the ripples behind the jumps that this flux carries along an axis. */
  damping(flux: Flux, wave: Wave, nodes: Sites, axis: number, layout: Layout): Term[];
  advection(flow: Flow, nodes: Sites, reference: number): Term[];
}
