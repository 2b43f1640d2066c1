import type { Body, Green, Medium } from './body.js';

export interface Operator {
  readonly medium: Medium;
  readonly green: Green;
}

/** An operator serves a medium whose coefficients are within this factor of its own. */
const NEAR = 3;
const SAME = 1 + 1e-9;
/** Beside the latest, this many are kept at most, and this many entries of their factors. */
const [MOST_KEPT, MOST_ENTRIES] = [4, 6e7];

/** The largest factor between their coefficients. Where layers meet, the conductivities must be the same. */
function ratioOf(a: Medium, b: Medium): number {
  if (a.conductivities.length > 1 && a.conductivities.some((value, i) => value !== b.conductivities[i]))
    return Infinity;
  let most = 1;
  for (const key of ['reactions', 'exchanges'] as const) {
    for (let i = 0; i < a[key].length; i++) {
      const ratio = a[key][i] === b[key][i] ? 1 : a[key][i] / b[key][i];
      most = ratio > 0 ? Math.max(most, ratio, 1 / ratio) : Infinity;
    }
  }
  return most;
}

/** The factored linear operators of a body, the latest first. Each length of step thus has one factorisation. */
export class Operators {
  private kept: Operator[] = [];
  private wanted: Medium | undefined;
  /** The passes in a row that one medium has spent on the operator of another. */
  private wasted = 0;

  constructor(private readonly body: Body) {}

  get latest(): Operator {
    return this.kept[0];
  }

  /** At a `fresh` start, a near one is replaced if it has cost more passes than new factors would. */
  nearestTo(medium: Medium, fresh: boolean): Operator {
    const { body, wanted } = this;
    this.wanted = medium;
    const ratios = this.kept.map((own) => ratioOf(medium, own.medium));
    const least = Math.min(...ratios);
    this.wasted = least > SAME && wanted && ratioOf(medium, wanted) <= SAME ? this.wasted + 1 : 0;
    const isDue = fresh && least > SAME && this.wasted >= body.patience;
    const found =
      least < NEAR && !isDue ? this.kept[!fresh && ratios[0] < NEAR ? 0 : ratios.indexOf(least)] : undefined;
    // Old factors are let go before new ones are made.
    const room = Math.min(MOST_KEPT, Math.floor(MOST_ENTRIES / body.unknowns ** 2));
    this.kept = this.kept.filter((own) => own !== found).slice(0, room);
    this.kept.unshift(found ?? { medium, green: body.greenOf(medium) });
    return this.latest;
  }
}
