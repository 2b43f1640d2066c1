import type { Jacobian } from './jacobian.js';
import type { Frame } from './term.js';

/** The power that enters the body through its held nodes: what their balance lacks. */
export class Reactions {
  private readonly unknowns: number[] = [];
  private readonly balances: Float64Array;
  /** The entries of the Jacobian in held rows and free columns. */
  private readonly entries: { row: number; column: number; values: Float64Array; at: number }[] = [];

  constructor({ held, links }: Jacobian) {
    const rows = new Map<number, number>();
    held.forEach((isHeld, unknown) => isHeld && rows.set(unknown, this.unknowns.push(unknown) - 1));
    this.balances = new Float64Array(rows.size);
    for (const { from, to, forward, backward } of rows.size > 0 ? links : []) {
      for (let at = 0; at < from.length; at++) {
        if (held[from[at]] === held[to[at]]) continue;
        const [row, column, values] = held[from[at]] ? [from[at], to[at], forward] : [to[at], from[at], backward];
        this.entries.push({ row: rows.get(row) as number, column, values, at });
      }
    }
  }

  /** Moves the held nodes' entries out of the balance. */
  take(balance: Float64Array): void {
    const { unknowns, balances } = this;
    for (let i = 0; i < unknowns.length; i++) {
      balances[i] = balance[unknowns[i]];
      balance[unknowns[i]] = 0;
    }
  }

  /** Adds them to the energy account, once the frame's balance has become the last correction. */
  account(frame: Frame): void {
    const { balances } = this;
    for (const { row, column, values, at } of this.entries) balances[row] -= values[at] * frame.balance[column];
    for (let i = 0; i < balances.length; i++) {
      frame.exchanged -= balances[i];
      frame.gross += Math.abs(balances[i]);
    }
  }
}
