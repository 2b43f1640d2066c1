import { polynomialAt } from '@thermolag/core/internal';
import { createState, LagLaw, type Conductor } from '@thermolag/core/toolkit';
import { complex } from '@thermolag/linalg';

/** y = gain J + m in one step: the drop that a flux J needs across a unit resistance. */
export interface Filter {
  readonly gain: number;
  /** As `Lattice.setFilter` takes them, so m comes divided by the gain. */
  readonly numbers: Float64Array;
}

/** p + factor s q. */
const plusShifted = (p: readonly number[], factor: number, q: readonly number[]): number[] =>
  [...p, 0].map((value, j) => value + factor * (q[j - 1] ?? 0));

/**
 * A lagging conductor as a link of the lattice. Its impedance is Pq/PT times its resistance, and
 *
 *     Pq(s) / PT(s) = inertia s + N(s) / PT(s).
 *
 * A lattice has an inertia of its own, its odd relaxation time, so it carries the first term with no memory. The second
 * is stepped by the implicit midpoint rule, with its states at half steps. The lags are constants.
 */
export class LinkLaw {
  readonly whole: LagLaw;
  readonly inertia: number;
  private readonly remainder: LagLaw;

  /** A `smoothing` multiplies PT by 1 + smoothing s. */
  constructor({ lag }: Conductor, smoothing = 0) {
    const law = LagLaw.of(lag, createState());
    const { a, b, fluxDegree, gradientDegree } = (this.whole = new LagLaw(law.a, plusShifted(law.b, smoothing, law.b)));
    this.inertia = fluxDegree > gradientDegree ? a[fluxDegree] / b[gradientDegree] : 0;
    const numerator = plusShifted(a, -this.inertia, b).slice(0, gradientDegree + 1);
    this.remainder = new LagLaw(b, numerator);
  }

  /** How many states a population remembers. */
  get order(): number {
    return this.remainder.order;
  }

  /**
   * The most inertia that the lattice may add. Where the law has a negative resistance and acts as a capacity, more would
   * resonate with it and grow. It is 0 where that goes on to the highest frequencies.
   */
  safeInertia(): number {
    const { a, b, order } = this.whole;
    if (order < 2) return Infinity;
    const time = Math.max(a[1], b[1], Math.sqrt(a[2]), Math.sqrt(b[2]));
    let least = Infinity;
    for (let decade = -1; decade < 7; decade += 0.05) {
      const s = complex.of(0, 10 ** decade / time);
      const { re, im } = complex.div(polynomialAt(a, s), polynomialAt(b, s));
      if (re < -1e-9 * Math.abs(im)) least = Math.min(least, Math.max(0, -im / s.im));
    }
    return least < 1e-9 * time ? 0 : least;
  }

  filterFor(step: number): Filter {
    const law = this.remainder;
    law.prepare(2 / step);
    // The step is linear, so unit inputs give its coefficients.
    const [byFlux, first, second] = [0, 1, 2].map((unit) => {
      const base = Float64Array.of(unit === 1 ? 1 : 0, unit === 2 ? 1 : 0);
      const next = new Float64Array(2);
      law.advance(unit === 0 ? 1 : 0, base, next, 0);
      return [-law.flux(0, base, 0) / law.gain, ...next.map((middle, j) => 2 * middle - base[j])];
    });
    const numbers = Float64Array.of(
      first[0],
      byFlux[1],
      first[1],
      second[0],
      second[1],
      byFlux[2],
      first[2],
      second[2],
    );
    return { gain: law.gain, numbers };
  }

  /** Writes the memory of a flux that has never changed. */
  rest(flux: number, states: Float64Array, at: number): void {
    this.remainder.start([-flux], [flux], states, at);
  }
}
