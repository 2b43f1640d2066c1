import {
  linksBetween,
  strongest,
  type Block,
  type Dependence,
  type Frame,
  type Links,
  type Term,
} from '@thermolag/core/internal';
import type { Hats } from './hats.js';

/** A list of matrix entries, each a fraction of one value from elsewhere. */
interface Entries {
  readonly rows: Int32Array;
  /** Where each takes its value from. */
  readonly sources: Int32Array;
  readonly fractions: Float64Array;
}

/** One field's unknowns at the block's nodes, another's or its own, and the slopes by which the first's power follows the second. */
interface Slopes {
  readonly of: Int32Array;
  readonly by: Int32Array;
  readonly values: Float64Array;
}

/**
 * The terms that act at a block's nodes (storage, sources, exchange), with each node's power shared among the rows
 * around it by the hats' weights. A node's fractions add up to 1, so heat is conserved.
 * It has every optional member of a term, since it must pass each call on.
 */
export class SharedPower implements Term {
  readonly dependence: Dependence;
  readonly steep: boolean;
  readonly links: Links;
  private readonly shares: Entries;
  /** For T and Te: the unknowns, what the terms give at each node, and what others gave there before. */
  private readonly fields: { index: Int32Array; own: Float64Array; others: Float64Array }[];
  private readonly slopes: Slopes[];

  /** The terms are weighted by the hats' volumes, and link nothing but the temperatures of one node. */
  constructor(
    private readonly terms: readonly Term[],
    { index: { T, Te }, size }: Block,
    { shares, volumes }: Hats,
  ) {
    this.dependence = strongest(...terms.map(({ dependence }) => dependence));
    this.steep = terms.some(({ steep }) => steep);
    this.shares = {
      rows: Int32Array.from(shares, ({ row }) => row),
      sources: Int32Array.from(shares, ({ node }) => node),
      fractions: Float64Array.from(shares, ({ node, weight }) => weight / volumes[node]),
    };
    this.fields = (Te ? [T, Te] : [T]).map((index) => ({
      index,
      own: new Float64Array(size),
      others: new Float64Array(size),
    }));
    this.slopes = [
      ...this.fields.map(({ index, own }) => ({ of: index, by: index, values: own })),
      ...terms.flatMap(({ links }) =>
        links
          ? [
              { of: links.from, by: links.to, values: links.forward },
              { of: links.to, by: links.from, values: links.backward },
            ]
          : [],
      ),
    ];
    const pairs = this.slopes
      .flatMap(({ of, by }) => shares.map(({ row, node }) => [of[row], by[node]]))
      .filter(([row, column]) => row !== column);
    // Every entry is a link of its own, whose mirror image stays 0.
    this.links = linksBetween(
      Int32Array.from(pairs, ([row]) => row),
      Int32Array.from(pairs, ([, column]) => column),
      false,
    );
  }

  start(frame: Frame): void {
    for (const term of this.terms) term.start?.(frame);
  }

  addBalance(frame: Frame): void {
    const { balance } = frame;
    const { rows, sources, fractions } = this.shares;
    this.setAside(balance);
    for (const term of this.terms) term.addBalance(frame);
    this.putBack(balance);
    for (const { index, own } of this.fields) {
      for (let s = 0; s < rows.length; s++) balance[index[rows[s]]] += fractions[s] * own[sources[s]];
    }
  }

  addJacobian(frame: Frame): void {
    const { diagonal } = frame;
    const { rows, sources, fractions } = this.shares;
    const { forward } = this.links;
    this.setAside(diagonal);
    for (const term of this.terms) term.addJacobian?.(frame);
    this.putBack(diagonal);
    let link = 0;
    for (const { of, by, values } of this.slopes) {
      for (let s = 0; s < rows.length; s++) {
        const entry = fractions[s] * values[sources[s]];
        if (of[rows[s]] === by[sources[s]]) diagonal[of[rows[s]]] += entry;
        else forward[link++] = entry;
      }
    }
  }

  restrain(frame: Frame, correction: Float64Array): boolean {
    return this.terms.reduce((any, term) => (term.restrain?.(frame, correction) ?? false) || any, false);
  }

  settle(frame: Frame, correction: Float64Array): void {
    for (const term of this.terms) term.settle?.(frame, correction);
  }

  finish(frame: Frame): void {
    for (const term of this.terms) term.finish?.(frame);
  }

  stored(initial: Float64Array, state: Float64Array): readonly [number, number] {
    const heats = this.terms.map((term) => term.stored?.(initial, state) ?? [0, 0]);
    return [heats.reduce((sum, [net]) => sum + net, 0), heats.reduce((sum, [, moved]) => sum + moved, 0)];
  }

  /** Clears the block's entries, so that the terms add to nothing. */
  private setAside(values: Float64Array): void {
    for (const { index, others } of this.fields) {
      for (let i = 0; i < index.length; i++) {
        others[i] = values[index[i]];
        values[index[i]] = 0;
      }
    }
  }

  /** Takes out what the terms have added, and restores what was set aside. */
  private putBack(values: Float64Array): void {
    for (const { index, own, others } of this.fields) {
      for (let i = 0; i < index.length; i++) {
        own[i] = values[index[i]];
        values[index[i]] = others[i];
      }
    }
  }
}
