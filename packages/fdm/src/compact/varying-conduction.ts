import {
  linksBetween,
  type Dependence,
  type Frame,
  type Layout,
  type Links,
  type Sites,
  type Term,
} from '@thermolag/core/internal';
import { createState, type LagLaw, type Quantity, type State } from '@thermolag/core/toolkit';
import { gaussLegendre } from '@thermolag/linalg';
import { lagrange, stencilStart } from './hats.js';

/** A Gauss point of a cell, with the weights of the nodes from `first` on for a cubic's value and slope there. */
interface GaussPoint {
  readonly cell: number;
  readonly x: number;
  readonly first: number;
  readonly value: readonly number[];
  readonly slope: readonly number[];
  /** Of k T' in the cell's mean. */
  readonly weight: number;
}

function lagrangeSlope(points: readonly number[], own: number, x: number): number {
  const factors = points.reduce((sum, point, j) => (j === own ? sum : sum + 1 / (x - point)), 0);
  return lagrange(points, own, x) * factors;
}

function gaussPoints(nodes: Float64Array, conductances: readonly number[], guide: Quantity): GaussPoint[] {
  const count = Math.min(4, nodes.length);
  return conductances.flatMap((conductance, cell) => {
    const first = stencilStart(cell, count, nodes.length);
    const points = Array.from(nodes.subarray(first, first + count));
    const half = (nodes[cell + 1] - nodes[cell]) / 2;
    return Array.from(gaussLegendre(2).nodes, (offset) => {
      const x = nodes[cell] + half * (1 + offset);
      const value = points.map((_, own) => lagrange(points, own, x));
      const slope = points.map((_, own) => lagrangeSlope(points, own, x));
      return { cell, x, first, value, slope, weight: (half * conductance) / guide.at(createState({ x })) };
    });
  });
}

/** Σ weights (values - values[first]). The differences keep a body at rest exactly so. */
function offsetAt(weights: readonly number[], first: number, index: Int32Array, state: Float64Array): number {
  const origin = state[index[first]];
  let sum = 0;
  for (let j = 1; j < weights.length; j++) sum += weights[j] * (state[index[first + j]] - origin);
  return sum;
}

/**
 * Conduction by a k other than the `guide` that shaped the hats, as when it follows the temperature. Each cell passes
 * the mean of k T' over ∫dx/guide, which two Gauss points take from the cubics through the four nearest nodes.
 * The Jacobian is that of three points, so the equations stay as narrow.
 */
export class VaryingConduction implements Term {
  /** Even a k of position alone takes iterations, since the Jacobian is not exact. */
  readonly dependence: Dependence = 'fields';
  readonly links: Links;
  private readonly points: readonly GaussPoint[];
  private readonly derivative: Quantity | undefined;
  private readonly memory: number;
  private readonly reference: number;
  private readonly local = createState();
  /** Each cell's mean of k T'. */
  private readonly means: Float64Array;

  constructor(
    private readonly conductivity: Quantity,
    private readonly law: LagLaw,
    /** Weighted by the hats' conductances. */
    private readonly edges: Sites,
    private readonly field: 'T' | 'Te',
    guide: Quantity,
    layout: Layout,
  ) {
    this.links = linksBetween(edges.index(field, 0), edges.index(field, 1), false);
    this.points = gaussPoints(edges.block.nodes[0], edges.spans[0].weights, guide);
    this.derivative = conductivity.variables.includes(field) ? conductivity.derivative(field) : undefined;
    this.memory = layout.reserve(law.order * edges.count);
    this.reference = layout.reference;
    this.means = new Float64Array(edges.count);
  }

  start(frame: Frame): void {
    const { law, memory } = this;
    this.updateMeans(frame).forEach((g, cell) => law.start([-g], [g], frame.state, memory + cell * law.order));
  }

  addBalance(frame: Frame): void {
    const { law, memory } = this;
    const { base, balance } = frame;
    const { from, to } = this.links;
    const g = this.updateMeans(frame);
    law.prepare(frame.sigma);
    for (let cell = 0; cell < g.length; cell++) {
      const q = law.flux(g[cell], base, memory + cell * law.order);
      balance[from[cell]] -= q;
      balance[to[cell]] += q;
    }
  }

  addJacobian(frame: Frame): void {
    const { state, diagonal } = frame;
    const { from, to, forward, backward } = this.links;
    const [nodes] = this.edges.block.nodes;
    forward.fill(0);
    backward.fill(0);
    for (const point of this.points) {
      const { cell } = point;
      const local = this.stateAt(point, frame);
      const scale = (this.law.gain * point.weight) / (nodes[cell + 1] - nodes[cell]);
      const k = this.conductivity.at(local);
      const change = ((this.derivative?.at(local) ?? 0) * (state[to[cell]] - state[from[cell]])) / 2;
      forward[cell] -= scale * (k + change);
      backward[cell] -= scale * (k - change);
    }
    for (let cell = 0; cell < from.length; cell++) {
      diagonal[from[cell]] -= backward[cell];
      diagonal[to[cell]] -= forward[cell];
    }
  }

  finish(frame: Frame): void {
    const { law, memory } = this;
    if (law.order === 0) return;
    this.updateMeans(frame).forEach((g, cell) => law.advance(g, frame.base, frame.state, memory + cell * law.order));
  }

  private updateMeans(frame: Frame): Float64Array {
    const { means, conductivity } = this;
    const index = this.edges.block.index[this.field] as Int32Array;
    means.fill(0);
    for (const point of this.points) {
      const gradient = offsetAt(point.slope, point.first, index, frame.state);
      means[point.cell] += point.weight * conductivity.at(this.stateAt(point, frame)) * gradient;
    }
    return means;
  }

  /** The object is reused by the next call. */
  private stateAt({ x, first, value }: GaussPoint, { time, state }: Frame): State {
    const { local, reference } = this;
    const { T, Te, damage } = this.edges.block.index;
    local.x = x;
    local.t = time;
    local.T = local.Tb = reference + state[T[first]] + offsetAt(value, first, T, state);
    local.Te = Te ? reference + state[Te[first]] + offsetAt(value, first, Te, state) : local.T;
    if (damage) local.damage = Math.max(0, state[damage[first]] + offsetAt(value, first, damage, state));
    return local;
  }
}
