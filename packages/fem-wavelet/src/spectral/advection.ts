import {
  linksBetween,
  strongest,
  type Coefficient,
  type Dependence,
  type Flow,
  type Frame,
  type Links,
  type Sites,
  type Term,
} from '@thermolag/core/internal';
import { Lines } from './lines.js';
import { roughStiffness } from './matrices.js';

/** coth(Pe / 2) - 2 / Pe: from Pe / 6 in a slow flow to 1 in a fast one. */
function upwinding(peclet: number): number {
  return peclet < 1e-3 ? peclet / 6 : 1 / Math.tanh(peclet / 2) - 2 / peclet;
}

/**
 * -C v dT/dx along one axis, stabilised by local projection (Becker and Braack, 2001): the conductivity that upwinding
 * would add between the nodes acts on the gradient's highest mode alone. So wiggles are damped and the order is kept.
 * At degree 1 this is exponential fitting.
 */
export class SpectralAdvection implements Term {
  readonly dependence: Dependence;
  readonly links: Links;
  private readonly lines: Lines;
  private readonly transport: Coefficient;
  private readonly conductivity: Coefficient;
  private current = false;

  constructor({ axis, transport, conductivity }: Flow, nodes: Sites, reference: number) {
    this.lines = new Lines(nodes, axis);
    this.transport = this.lines.coefficient(transport, reference);
    this.conductivity = this.lines.coefficient(conductivity, reference);
    this.dependence = strongest(this.transport.dependence, this.conductivity.dependence);
    const { from, to } = this.lines.pairs(nodes.index('T'));
    this.links = linksBetween(from, to, false);
  }

  addBalance(frame: Frame): void {
    const { state, balance } = frame;
    const { from, to, forward, backward } = this.links;
    if (!this.current) this.assemble(this.transport.update(frame), this.conductivity.update(frame));
    for (let e = 0; e < from.length; e++) {
      const rise = state[to[e]] - state[from[e]];
      balance[from[e]] -= forward[e] * rise;
      balance[to[e]] += backward[e] * rise;
    }
  }

  addJacobian({ diagonal }: Frame): void {
    const { from, to, forward, backward } = this.links;
    for (let e = 0; e < from.length; e++) {
      diagonal[from[e]] -= forward[e];
      diagonal[to[e]] -= backward[e];
    }
  }

  finish(frame: Frame): void {
    const { from, to, forward, backward } = this.links;
    const { state } = frame;
    let total = 0;
    for (let e = 0; e < from.length; e++) total += (backward[e] - forward[e]) * (state[to[e]] - state[from[e]]);
    frame.exchanged += total;
    frame.gross += Math.abs(total);
  }

  private assemble(F: Float64Array, k: Float64Array): void {
    const { lines } = this;
    const { stride } = lines;
    const { forward, backward } = this.links;
    lines.forEach((element, node, pair) => {
      const { basis, masses, half, degree } = element;
      const { length } = masses;
      const carried = (Math.abs(lines.meanOver(element, F, node)) * 2 * half) / degree;
      const added = carried && (carried / 2) * upwinding(carried / lines.meanOver(element, k, node));
      roughStiffness(element, added, forward, pair);
      for (let i = 0; i < length; i++) {
        for (let j = i + 1; j < length; j++, pair++) {
          backward[pair] = forward[pair] + (masses[j] * F[node + j * stride] * basis.slopes[j * length + i]) / half;
          forward[pair] += (masses[i] * F[node + i * stride] * basis.slopes[i * length + j]) / half;
        }
      }
    });
    this.current = this.dependence === 'nothing';
  }
}
