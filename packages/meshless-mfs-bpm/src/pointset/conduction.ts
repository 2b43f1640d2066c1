import {
  Coefficient,
  linksBetween,
  type Dependence,
  type Frame,
  type Layout,
  type Links,
  type SiteSet,
  type Term,
} from '@thermolag/core/internal';
import type { LagLaw, Quantity } from '@thermolag/core/toolkit';

/**
 * g = Σ k c_j (T_j - T) at each point, with k read halfway to the neighbour, and the heat that a lag law makes of it.
 * A link passes heat to its first point alone, since the two points have weights of their own.
 */
export class Conduction implements Term {
  readonly dependence: Dependence;
  readonly links: Links;
  private readonly conductance: Coefficient;
  private readonly memory: number;
  private readonly gains: Float64Array;

  /** The links of each of the `unknowns` run from `starts[i]` up to `starts[i + 1]`. */
  constructor(
    conductivity: Quantity,
    private readonly law: LagLaw,
    links: SiteSet,
    private readonly unknowns: Int32Array,
    private readonly starts: Int32Array,
    layout: Layout,
  ) {
    this.conductance = new Coefficient(conductivity, links, layout.reference);
    this.dependence = this.conductance.dependence;
    this.links = linksBetween(links.index('T', 0), links.index('T', 1), false);
    this.memory = layout.reserve(law.order * unknowns.length);
    this.gains = new Float64Array(unknowns.length);
  }

  start(frame: Frame): void {
    const { law, memory } = this;
    this.gainsAt(frame.state, this.conductance.update(frame)).forEach((g, i) =>
      law.start([-law.b[0] * g], [g], frame.state, memory + i * law.order),
    );
  }

  /** A flux with a memory of its own may start anywhere, and starts at 0. */
  startFrom(derivatives: readonly Float64Array[], flows: readonly Float64Array[]): void {
    const { law, memory } = this;
    const all = derivatives.map((values) => this.gainsAt(values, this.conductance.values).slice());
    this.unknowns.forEach((unknown, i) => {
      const g = all.map((values) => values[i]);
      const q = flows.map((_, j) =>
        law.fluxDegree > 0 ? 0 : -law.b.reduce((sum, b, m) => sum + b * (g[m + j] ?? 0), 0),
      );
      law.start(q, g, derivatives[0], memory + i * law.order);
      flows.forEach((flow, j) => (flow[unknown] -= q[j]));
    });
  }

  addBalance(frame: Frame): void {
    const { law, memory, unknowns } = this;
    const gains = this.gainsAt(frame.state, this.conductance.update(frame));
    law.prepare(frame.sigma);
    for (let i = 0; i < unknowns.length; i++)
      frame.balance[unknowns[i]] -= law.flux(gains[i], frame.base, memory + i * law.order);
  }

  addJacobian(frame: Frame): void {
    const { state, diagonal } = frame;
    const { from, to, forward } = this.links;
    const [K, slope] = [this.conductance.values, this.conductance.slope('T', frame)];
    for (let e = 0; e < from.length; e++) {
      // The part of k's slope is capped, so that heat still flows from hot to cold.
      const cap = 0.9 * Math.abs(K[e]);
      const change = slope ? Math.min(cap, Math.max(-cap, (slope[e] * (state[to[e]] - state[from[e]])) / 2)) : 0;
      forward[e] = -this.law.gain * (K[e] + change);
      diagonal[from[e]] += this.law.gain * (K[e] - change);
    }
  }

  finish(frame: Frame): void {
    const { law, memory } = this;
    if (law.order === 0) return;
    const gains = this.gainsAt(frame.state, this.conductance.update(frame));
    for (let i = 0; i < gains.length; i++) law.advance(gains[i], frame.base, frame.state, memory + i * law.order);
  }

  private gainsAt(state: Float64Array, K: Float64Array): Float64Array {
    const { unknowns, starts, gains } = this;
    const { to } = this.links;
    for (let i = 0; i < unknowns.length; i++) {
      const own = state[unknowns[i]];
      let sum = 0;
      for (let e = starts[i]; e < starts[i + 1]; e++) sum += K[e] * (state[to[e]] - own);
      gains[i] = sum;
    }
    return gains;
  }
}
