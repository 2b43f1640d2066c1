import type { Focus } from '@thermolag/core/internal';

/** The share of an even spread, beside the 1 that each factor of e in the distance from a focus gets. */
const EVEN = 3;

/** An interval of space or time, seen through the lengths that the problem names in it. */
export class Warp {
  /** Those that make a difference within the interval, sharpest first. */
  readonly foci: Focus[] = [];
  /** In factors of e. */
  readonly measure: number;
  private readonly origin: number;

  constructor(
    readonly from: number,
    readonly to: number,
    foci: readonly Focus[],
  ) {
    const nearby = foci.map(({ at, length }) => {
      const nearest = Math.min(to, Math.max(from, at));
      return { at: nearest, length: length + Math.abs(at - nearest) };
    });
    for (const focus of nearby.sort((a, b) => a.length - b.length))
      if (3 * focus.length < this.lengthAt(focus.at)) this.foci.push(focus);
    this.origin = this.stretched(from);
    this.measure = this.stretched(to) - this.origin;
  }

  /** The measure, as a multiple of what it would be without foci. */
  get stretch(): number {
    return this.measure / EVEN;
  }

  /** The length over which a field is expected to change near x. */
  lengthAt(x: number): number {
    return this.foci.reduce((least, { at, length }) => Math.min(least, Math.abs(x - at) + length), this.to - this.from);
  }

  /** The x that a fraction of the measure lies before. */
  at(fraction: number): number {
    const goal = this.origin + fraction * this.measure;
    let [low, high, x] = [this.from, this.to, this.from + fraction * (this.to - this.from)];
    // Newton's method, which falls back on halving.
    for (let step = 0; step < 100; step++) {
      const miss = this.stretched(x) - goal;
      if (Math.abs(miss) < 1e-12) break;
      if (miss > 0) high = x;
      else low = x;
      x -= miss / this.density(x);
      if (!(x > low && x < high)) x = (low + high) / 2;
    }
    return x;
  }

  fractionOf(x: number): number {
    return (this.stretched(x) - this.origin) / this.measure;
  }

  /** As `at`, but crowded toward the ends, where a fit is loosest and where probes tend to lie. */
  drawn(fraction: number): number {
    return this.at(0.3 * fraction + 0.7 * Math.sin((Math.PI / 2) * fraction) ** 2);
  }

  /** How many stretches of `lengthAt` there would be, if all took as much of the measure as the one at x. */
  cellsAt(x: number): number {
    return this.measure / (this.density(x) * this.lengthAt(x));
  }

  /** The measure per length. */
  density(x: number): number {
    return this.foci.reduce(
      (sum, { at, length }) => sum + 1 / Math.hypot(x - at, length),
      EVEN / (this.to - this.from),
    );
  }

  private stretched(x: number): number {
    const even = (EVEN * (x - this.from)) / (this.to - this.from);
    return this.foci.reduce((sum, { at, length }) => sum + Math.asinh((x - at) / length), even);
  }
}
