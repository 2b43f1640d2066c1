import type { Mixture } from '../physics/blood.js';
import { LagLaw } from '../physics/lag.js';
import { createState } from '../problem/quantity.js';
import { Coefficient } from './coefficient.js';
import type { SiteSet } from './sites.js';
import { strongest, type Dependence, type Frame, type Layout, type Term } from './term.js';

/**
 * The heat κ S + W of a Mixture, where S is that of the given terms. Tb does not conduct, so in a stage it follows
 * from T at the same node and needs no unknown.
 */
export class BloodHeating implements Term {
  readonly dependence: Dependence;
  private readonly index: Int32Array;
  private readonly promptness: Coefficient;
  private readonly capacity: Coefficient;
  private readonly coupling: Coefficient;
  private readonly law: LagLaw;
  private readonly blood: number;
  private readonly memory: number;
  /** S at each node, and room to find a change of the diagonal in. */
  private readonly heat: Float64Array;
  private readonly before: Float64Array;

  constructor(
    mixture: Mixture,
    private readonly supplies: readonly Term[],
    nodes: SiteSet,
    layout: Layout,
  ) {
    const { block, count } = nodes;
    this.index = block.index.T;
    this.law = LagLaw.of({ flux: mixture.lag.flux, gradient: [] }, createState());
    this.blood = layout.reserve(count);
    this.memory = layout.reserve(count * this.law.order);
    block.index.Tb?.forEach((_, i, index) => (index[i] = this.blood + i));
    this.promptness = Coefficient.unweighted(mixture.promptness, nodes, layout.reference);
    this.capacity = new Coefficient(mixture.bloodCapacity, nodes, layout.reference);
    this.coupling = new Coefficient(mixture.coupling, nodes, layout.reference);
    this.dependence = strongest(
      ...[this.promptness, this.capacity, this.coupling, ...supplies].map(({ dependence }) => dependence),
    );
    this.heat = new Float64Array(count);
    this.before = new Float64Array(count);
  }

  start({ state }: Frame): void {
    this.index.forEach((unknown, i) => (state[this.blood + i] = state[unknown]));
  }

  addBalance(frame: Frame): void {
    const { index, heat, before, law, memory } = this;
    const { balance, base } = frame;
    const kappa = this.promptness.update(frame);
    this.capacity.update(frame);
    this.coupling.update(frame);
    law.prepare(frame.sigma);
    for (let i = 0; i < index.length; i++) {
      before[i] = balance[index[i]];
      balance[index[i]] = 0;
    }
    for (const supply of this.supplies) supply.addBalance(frame);
    for (let i = 0; i < index.length; i++) {
      heat[i] = balance[index[i]];
      balance[index[i]] =
        before[i] + kappa[i] * heat[i] + law.flux(-this.drive(i, frame), base, memory + i * law.order);
    }
  }

  addJacobian(frame: Frame): void {
    const { index, before } = this;
    const { diagonal, sigma } = frame;
    const { gain } = this.law;
    for (let i = 0; i < index.length; i++) before[i] = diagonal[index[i]];
    for (const supply of this.supplies) supply.addJacobian?.(frame);
    for (let i = 0; i < index.length; i++) {
      const [kappa, G, storage] = [this.promptness.values[i], this.coupling.values[i], sigma * this.capacity.values[i]];
      const supplied = (diagonal[index[i]] - before[i]) * (kappa + gain * (1 - kappa));
      diagonal[index[i]] = before[i] + supplied + (gain * G * storage) / (storage + G || 1);
    }
  }

  finish(frame: Frame): void {
    const { index, heat, law, memory } = this;
    const { state, base } = frame;
    for (const supply of this.supplies) supply.finish?.(frame);
    for (let i = 0; i < index.length; i++) {
      const [drive, at] = [this.drive(i, frame), memory + i * law.order];
      frame.exchanged += (this.promptness.values[i] - 1) * heat[i] + law.flux(-drive, base, at);
      law.advance(-drive, base, state, at);
    }
  }

  /** Updates Tb, and returns G (Tb - T) + (1 - κ) S. */
  private drive(i: number, { state, base, sigma }: Frame): number {
    const [G, storage, T] = [this.coupling.values[i], sigma * this.capacity.values[i], state[this.index[i]]];
    const lead = (storage * (base[this.blood + i] - T)) / (storage + G || 1);
    state[this.blood + i] = T + lead;
    return G * lead + (1 - this.promptness.values[i]) * this.heat[i];
  }
}
