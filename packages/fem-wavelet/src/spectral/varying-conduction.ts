import {
  linksBetween,
  type Coefficient,
  type Dependence,
  type Frame,
  type Layout,
  type Links,
  type Temperature,
  type Term,
} from '@thermolag/core/internal';
import type { LagLaw, Quantity } from '@thermolag/core/toolkit';
import type { Lines } from './lines.js';
import { stiffness } from './matrices.js';

/** g = conductivity × the gradient of a potential, which by default is the temperature itself. */
export interface Driving {
  readonly field: Temperature;
  readonly conductivity: Quantity;
  readonly potential?: Pick<Term, 'restrain'> & {
    /** Indexed like the state. */
    values(state: Float64Array): Float64Array;
    slope(rise: number): number;
  };
}

/**
 * -div q along one axis, where the conductivity changes in time or the lags from place to place. Each element keeps the
 * flux q, with the states of its law, at each of its own nodes: its quadrature points.
 */
export class VaryingConduction implements Term {
  readonly dependence: Dependence;
  readonly links: Links;
  private readonly conductivity: Coefficient;
  private readonly index: Int32Array;
  private readonly order: number;
  private readonly memory: number;
  /** For each point: its node in the block, its law, the gradient there, and the flux. */
  private readonly nodes: number[] = [];
  private readonly pointLaws: readonly LagLaw[];
  private readonly gradients: Float64Array;
  private readonly fluxes: Float64Array;
  /** For each node, k(σ). */
  private readonly effective: Float64Array;
  /** Of the potential, indexed like the state. */
  private readonly slopes: Float64Array;
  private sigma = NaN;

  /** There is one law for the block, or one for each node. */
  constructor(
    private readonly driving: Driving,
    private readonly laws: readonly LagLaw[],
    private readonly lines: Lines,
    layout: Layout,
  ) {
    const { field, conductivity, potential } = driving;
    this.conductivity = lines.coefficient(conductivity, layout.reference);
    this.dependence = potential ? 'fields' : this.conductivity.dependence;
    this.index = lines.nodes.index(field);
    const { from, to } = lines.pairs(this.index);
    this.links = linksBetween(from, to, !potential && !conductivity.variables.includes(field));
    lines.forEach(({ masses }, node) => masses.forEach((_, i) => this.nodes.push(node + i * lines.stride)));
    this.pointLaws = this.nodes.map((node) => laws[node % laws.length]);
    this.order = laws.reduce((most, law) => Math.max(most, law.order), 0);
    this.memory = layout.reserve(this.order * this.nodes.length);
    this.gradients = new Float64Array(this.nodes.length);
    this.fluxes = new Float64Array(this.nodes.length);
    this.effective = new Float64Array(lines.nodes.count);
    this.slopes = new Float64Array(potential ? this.index[this.index.length - 1] + 1 : 0);
  }

  /** The body has rested: q = -b0 g. */
  start(frame: Frame): void {
    const { nodes, gradients, order, memory } = this;
    if (order === 0) return;
    const k = this.differentiate(frame);
    this.pointLaws.forEach((law, point) => {
      const g = k[nodes[point]] * gradients[point];
      if (g !== 0) law.start([-law.b[0] * g], [g], frame.state, memory + point * order);
    });
  }

  addBalance(frame: Frame): void {
    const { nodes, pointLaws, gradients, fluxes, order, memory } = this;
    if (frame.sigma !== this.sigma) for (const law of this.laws) law.prepare(frame.sigma);
    this.sigma = frame.sigma;
    const k = this.differentiate(frame);
    for (let point = 0; point < nodes.length; point++)
      fluxes[point] = pointLaws[point].flux(k[nodes[point]] * gradients[point], frame.base, memory + point * order);
    this.addDivergence(frame.balance);
  }

  addJacobian(frame: Frame): void {
    const { lines, laws, effective, index, slopes } = this;
    const { from, to, forward, backward } = this.links;
    const { potential } = this.driving;
    const { state, diagonal } = frame;
    const k = this.conductivity.values;
    for (let node = 0; node < k.length; node++) effective[node] = k[node] * laws[node % laws.length].gain;
    lines.forEach((element, node, pair) => stiffness(element, effective, node, lines.stride, forward, pair));
    if (backward !== forward) backward.set(forward);
    for (let i = 0; i < index.length && potential; i++) slopes[index[i]] = potential.slope(state[index[i]]);
    for (let e = 0; e < from.length && potential; e++) {
      forward[e] *= slopes[to[e]];
      backward[e] *= slopes[from[e]];
    }
    const slope = this.conductivity.slope(this.driving.field, frame);
    if (slope) this.addChangeOfConductivity(slope);
    // Heat is conserved, so the columns sum to zero.
    for (let e = 0; e < from.length; e++) {
      diagonal[from[e]] -= backward[e];
      diagonal[to[e]] -= forward[e];
    }
  }

  restrain(frame: Frame, correction: Float64Array): boolean {
    return this.driving.potential?.restrain?.(frame, correction) ?? false;
  }

  finish(frame: Frame): void {
    const { nodes, pointLaws, gradients, order, memory } = this;
    if (order === 0) return;
    const k = this.differentiate(frame);
    for (let point = 0; point < nodes.length; point++)
      pointLaws[point].advance(k[nodes[point]] * gradients[point], frame.base, frame.state, memory + point * order);
  }

  /** Finds the gradients, and returns the conductivities that go with them. */
  private differentiate(frame: Frame): Float64Array {
    const { nodes, index, gradients } = this;
    const u = this.driving.potential?.values(frame.state) ?? frame.state;
    for (let first = 0; first < nodes.length;) {
      for (const { basis, degree, half } of this.lines.elements) {
        const { slopes } = basis;
        const origin = u[index[nodes[first]]];
        for (let q = 0; q <= degree; q++) gradients[first + q] = 0;
        for (let j = 1; j <= degree; j++) {
          const rise = (u[index[nodes[first + j]]] - origin) / half;
          for (let q = 0; q <= degree; q++) gradients[first + q] += slopes[q * (degree + 1) + j] * rise;
        }
        first += degree + 1;
      }
    }
    return this.conductivity.update(frame);
  }

  /** Adds ∫q ℓᵢ' to each node. */
  private addDivergence(balance: Float64Array): void {
    const { nodes, index, fluxes } = this;
    for (let first = 0; first < nodes.length;) {
      for (const { basis, degree, half, masses } of this.lines.elements) {
        const { slopes } = basis;
        for (let q = 0; q <= degree; q++) fluxes[first + q] *= masses[q] / half;
        for (let i = 0; i <= degree; i++) {
          let sum = 0;
          for (let q = 0; q <= degree; q++) sum += slopes[q * (degree + 1) + i] * fluxes[first + q];
          balance[index[nodes[first + i]]] += sum;
        }
        first += degree + 1;
      }
    }
  }

  /** Tⱼ changes k at point j, and so the flux there, which reaches node i through ℓᵢ'(xⱼ). */
  private addChangeOfConductivity(slope: Float64Array): void {
    const { nodes, pointLaws, gradients, fluxes: changes } = this;
    const { forward, backward } = this.links;
    let first = 0;
    this.lines.forEach(({ basis: { slopes }, masses, half }, _node, pair) => {
      const { length } = masses;
      for (let q = 0, point = first; q < length; q++, point++)
        changes[q] = (masses[q] * pointLaws[point].gain * slope[nodes[point]] * gradients[point]) / half;
      for (let i = 0; i < length; i++) {
        for (let j = i + 1; j < length; j++, pair++) {
          forward[pair] += slopes[j * length + i] * changes[j];
          backward[pair] += slopes[i * length + j] * changes[i];
        }
      }
      first += length;
    });
  }
}
