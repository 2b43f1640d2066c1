import {
  Coefficient,
  linksBetween,
  strongest,
  type Dependence,
  type Flow,
  type Frame,
  type Links,
  type Sites,
  type Term,
} from '@thermolag/core/internal';

/**
 * -C v dT/dx along one axis. Each edge shares its part between its two nodes by exponential fitting (Allen and
 * Southwell, 1955): evenly at a low cell Peclet number, all downstream at a high one. So T never leaves the range of
 * its neighbours, and the order falls from two to one where cells are longer than k / (C v).
 */
export class Advection implements Term {
  readonly dependence: Dependence;
  readonly links: Links;
  firstOrder = false;
  private readonly flow: Coefficient;
  private readonly conductance: Coefficient;
  /** The part of each edge's flow C v area that acts on its first node. */
  private readonly upper: Float64Array;
  private current = false;

  constructor({ axis, transport, conductivity }: Flow, nodes: Sites, reference: number) {
    const edges = nodes.edges(axis);
    this.flow = new Coefficient(
      transport,
      nodes.edges(axis, (length) => length),
      reference,
    );
    this.conductance = new Coefficient(conductivity, edges, reference);
    this.dependence = strongest(this.flow.dependence, this.conductance.dependence);
    this.links = linksBetween(edges.index('T', 0), edges.index('T', 1), false);
    this.upper = new Float64Array(edges.count);
  }

  addBalance(frame: Frame): void {
    const { upper } = this;
    const { state, balance } = frame;
    const { from, to } = this.links;
    const F = this.flow.update(frame);
    if (!this.current) this.share(F, this.conductance.update(frame));
    for (let e = 0; e < from.length; e++) {
      const rise = state[to[e]] - state[from[e]];
      balance[from[e]] -= upper[e] * rise;
      balance[to[e]] -= (F[e] - upper[e]) * rise;
    }
  }

  addJacobian({ diagonal }: Frame): void {
    const { upper } = this;
    const { from, to, forward, backward } = this.links;
    for (let e = 0; e < from.length; e++) {
      forward[e] = upper[e];
      backward[e] = upper[e] - this.flow.values[e];
      diagonal[from[e]] -= forward[e];
      diagonal[to[e]] -= backward[e];
    }
  }

  finish(frame: Frame): void {
    const { from, to } = this.links;
    const F = this.flow.values;
    let total = 0;
    for (let e = 0; e < from.length; e++) total -= F[e] * (frame.state[to[e]] - frame.state[from[e]]);
    frame.exchanged += total;
    frame.gross += Math.abs(total);
  }

  private share(F: Float64Array, K: Float64Array): void {
    for (let e = 0; e < F.length; e++) {
      const peclet = F[e] / K[e];
      if (Math.abs(peclet) > 2) this.firstOrder = true;
      // F (1/Pe - 1/(exp(Pe) - 1)), by its series where that cancels.
      this.upper[e] =
        F[e] === 0 ? 0 : F[e] * (Math.abs(peclet) < 1e-3 ? 1 / 2 - peclet / 12 : 1 / peclet - 1 / Math.expm1(peclet));
    }
    this.current = this.dependence === 'nothing';
  }
}
