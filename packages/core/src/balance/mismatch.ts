import type { LagLaw } from '../physics/lag.js';
import type { Frame, Layout, Term } from './term.js';

/** A source D that dies away by Pq(d/dt) D = 0: what given initial rates leave of the heat balance at t = 0. */
export class Mismatch implements Term {
  readonly dependence = 'nothing';
  private readonly memory: number;

  constructor(
    private readonly law: LagLaw,
    private readonly index: Int32Array,
    layout: Layout,
  ) {
    this.memory = layout.reserve(law.order * index.length);
  }

  /** Starts it so that it cancels this balance and its rate. */
  cancel(balances: readonly Float64Array[], state: Float64Array): void {
    const { law, index, memory } = this;
    index.forEach((unknown, i) =>
      law.start(
        balances.map((balance) => -balance[unknown]),
        [],
        state,
        memory + i * law.order,
      ),
    );
  }

  addBalance(frame: Frame): void {
    const { law, index, memory } = this;
    law.prepare(frame.sigma);
    for (let i = 0; i < index.length; i++) frame.balance[index[i]] += law.flux(0, frame.base, memory + i * law.order);
  }

  finish(frame: Frame): void {
    const { law, index, memory } = this;
    for (let i = 0; i < index.length; i++) {
      const power = law.flux(0, frame.base, memory + i * law.order);
      frame.exchanged += power;
      frame.gross += Math.abs(power);
      law.advance(0, frame.base, frame.state, memory + i * law.order);
    }
  }
}
