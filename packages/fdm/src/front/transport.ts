import type { Frame, Layout } from '@thermolag/core/internal';
import { Phase } from './phase.js';
import type { Segment, Temperature } from './segment.js';
import type { Entries, Term } from './term.js';

/**
 * Storage and conduction of one temperature, in cells that move: d(V H)/dt = Σ (k A grad T + H dW/dt) over a cell's two
 * ends, where W is the volume that an end has swept. V H and W are states, so heat is conserved and a uniform T stays
 * uniform. The cell at the front lies half in each phase, and so its balance is Stefan's condition.
 */
export class Transport implements Term {
  private readonly index: Int32Array;
  /** The solid, and the liquid where it differs. */
  private readonly phases: readonly Phase[];
  /** Where the state holds V H of each cell, and W of each edge. */
  private readonly heat: number;
  private readonly swept: number;
  /** H and C at each node. */
  private readonly enthalpies: Float64Array;
  private readonly capacities: Float64Array;

  /** H is counted from the melting temperature where there is latent heat, and otherwise from `origin`. */
  constructor(
    readonly segment: Segment,
    field: Temperature,
    origin: number,
    layout: Layout,
  ) {
    const { material, count } = segment;
    const { melting, electrons } = material;
    this.index = segment.index[field]!;
    this.phases =
      field === 'T' && melting
        ? [
            new Phase(material, field, count, melting.temperature),
            new Phase(melting.liquid, field, count, melting.temperature, melting.latentHeat),
          ]
        : [new Phase(field === 'T' ? material : electrons!, field, count, origin)];
    this.heat = layout.reserve(count);
    this.swept = layout.reserve(count - 1);
    this.enthalpies = new Float64Array(count);
    this.capacities = new Float64Array(count);
  }

  private get phase(): Phase {
    return this.phases[this.segment.liquid ? this.phases.length - 1 : 0];
  }

  /** Writes the states that go with the temperatures. */
  settle(state: Float64Array): void {
    const { segment, index, phase, enthalpies, heat } = this;
    for (let i = 0; i < index.length; i++) {
      enthalpies[i] = phase.heat(segment.stateAt(state, 0, i), i, segment.reference + state[index[i]]);
      state[heat + i] = segment.volumes[i] * enthalpies[i];
    }
    state.set(segment.swept, this.swept);
  }

  stored(state: Float64Array): number {
    return state.subarray(this.heat, this.heat + this.index.length).reduce((sum, value) => sum + value, 0);
  }

  /** Roughly, the heat that has come to or left each place since it had the temperature `before(x)`. */
  turnover(state: Float64Array, before: (x: number) => number): number {
    const { segment, index, phase } = this;
    return segment.volumes.reduce((sum, volume, i) => {
      const T = segment.reference + state[index[i]];
      const capacity = phase.enthalpy.capacity(segment.stateAt(state, 0, i), T);
      return sum + volume * capacity * Math.abs(T - before(segment.places[i]));
    }, 0);
  }

  add(frame: Frame, jacobian?: Entries): void {
    const { segment, index, phase, heat, capacities } = this;
    const { state, base, balance, sigma } = frame;
    this.settle(state);
    for (let i = 0; i < index.length; i++) {
      balance[index[i]] -= sigma * (state[heat + i] - base[heat + i]);
      if (!jacobian) continue;
      capacities[i] = phase.enthalpy.capacity(segment.stateAt(state, 0, i), segment.reference + state[index[i]]);
      jacobian.add(index[i], index[i], sigma * segment.volumes[i] * capacities[i]);
    }
    this.conduct(frame, jacobian);
    if (segment.extent.anchor !== undefined) this.sweep(frame, jacobian);
  }

  private conduct({ state, balance, time }: Frame, jacobian?: Entries): void {
    const { segment, index } = this;
    const { conductivity, potential, slopes } = this.phase;
    for (let i = 0; i < index.length - 1; i++) {
      const from = index[i];
      const to = index[i + 1];
      const shape = segment.shapes[i];
      const rise = state[to] - state[from];
      const T = segment.reference + state[from];
      const local = segment.stateAt(state, time, i, i + 1);
      const k = conductivity.at(local);
      for (let n = 0; jacobian && n < slopes.length; n++) {
        const slope = (shape * rise * slopes[n].slope.at(local)) / 2;
        const columns = segment.index[slopes[n].field]!;
        this.link(jacobian, i, columns[i], slope);
        this.link(jacobian, i, columns[i + 1], slope);
      }
      const power = shape * (potential ? potential.change(local, T, rise) : k * rise);
      balance[from] += power;
      balance[to] -= power;
      if (!jacobian) continue;
      this.link(jacobian, i, from, -shape * (potential?.capacity(local, T) ?? k));
      this.link(jacobian, i, to, shape * (potential?.capacity(local, T + rise) ?? k));
    }
  }

  private sweep({ state, base, balance, sigma }: Frame, jacobian?: Entries): void {
    const { index, swept, enthalpies, capacities } = this;
    for (let i = 0; i < index.length - 1; i++) {
      const rate = sigma * (state[swept + i] - base[swept + i]);
      const power = (rate * (enthalpies[i] + enthalpies[i + 1])) / 2;
      balance[index[i]] += power;
      balance[index[i + 1]] -= power;
      if (!jacobian) continue;
      this.link(jacobian, i, index[i], (rate * capacities[i]) / 2);
      this.link(jacobian, i, index[i + 1], (rate * capacities[i + 1]) / 2);
    }
  }

  /** Enters the derivative, by the unknown `column`, of the power that an edge carries from its second node to its first. */
  private link(jacobian: Entries, edge: number, column: number, slope: number): void {
    jacobian.add(this.index[edge], column, -slope);
    jacobian.add(this.index[edge + 1], column, slope);
  }
}
