import { cem43Rate, damageRate } from '../physics/dose.js';
import type { Material } from '../problem/types.js';
import { Coefficient } from './coefficient.js';
import type { SiteSet } from './sites.js';
import type { Frame, Layout, Term } from './term.js';

/** Damage and cem43 at a block's nodes. They put no heat in, but properties may depend on the damage. */
export class Doses implements Term {
  readonly dependence = 'nothing';
  private readonly frequency: Coefficient;
  private readonly activation: Coefficient;
  private readonly index: Int32Array;
  private readonly damage: number;
  private readonly cem43: number;
  private readonly reference: number;

  constructor(
    { frequencyFactor, activationEnergy }: NonNullable<Material['damage']>,
    nodes: SiteSet,
    layout: Layout,
    /** Whether any property reads the damage. */
    private readonly feedsBack: boolean,
  ) {
    const { block, count } = nodes;
    [this.damage, this.cem43] = [layout.reserve(count), layout.reserve(count)];
    block.index.damage = new Int32Array(count).map((_, i) => this.damage + i);
    block.index.cem43 = new Int32Array(count).map((_, i) => this.cem43 + i);
    this.reference = layout.reference;
    this.frequency = Coefficient.unweighted(frequencyFactor, nodes, layout.reference);
    this.activation = Coefficient.unweighted(activationEnergy, nodes, layout.reference);
    this.index = block.index.T;
  }

  addBalance(frame: Frame): void {
    if (this.feedsBack) this.updateDamage(frame);
  }

  finish(frame: Frame): void {
    const { index, cem43, reference } = this;
    const { state, base, sigma } = frame;
    this.updateDamage(frame);
    for (let i = 0; i < index.length; i++)
      state[cem43 + i] = base[cem43 + i] + cem43Rate(reference + state[index[i]]) / sigma;
  }

  private updateDamage(frame: Frame): void {
    const { index, damage, reference } = this;
    const { state, base, sigma } = frame;
    const [A, E] = [this.frequency.update(frame), this.activation.update(frame)];
    for (let i = 0; i < index.length; i++)
      state[damage + i] = base[damage + i] + damageRate(A[i], E[i], reference + state[index[i]]) / sigma;
  }
}
