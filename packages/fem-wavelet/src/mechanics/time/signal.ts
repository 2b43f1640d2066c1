export interface Span {
  readonly from: number;
  readonly to: number;
}

/** The first of some spans in a row that ends at this time or later. */
export function spanAt(spans: readonly Span[], time: number): number {
  let [low, high] = [0, spans.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].to >= time * (1 - 1e-12)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** ∫ exp(-z (s - r)) P(r) dr from 0 to s. The recurrence for each power runs the way in which it is stable. */
function fadingIntegral(powers: readonly number[], z: number, s: number): number {
  const x = z * s;
  const moments = powers.map(() => 0);
  if (x > 3) {
    moments[0] = -Math.expm1(-x) / x;
    for (let n = 1; n < powers.length; n++) moments[n] = (1 - n * moments[n - 1]) / x;
  } else {
    for (let n = 32, moment = 0; n > 0; n--) {
      moment = (1 - x * moment) / n;
      if (n <= powers.length) moments[n - 1] = moment;
    }
  }
  return s * powers.reduceRight((sum, power, n) => sum * s + power * moments[n], 0);
}

/** A function of time that is a polynomial on each span, in the elapsed part of it. At a jump it has the value before. */
export class Signal {
  constructor(
    readonly spans: readonly Span[],
    private readonly powers: readonly (readonly number[])[],
  ) {}

  at(time: number): number {
    const i = spanAt(this.spans, time);
    const { from, to } = this.spans[i];
    return this.powers[i].reduceRight((sum, power) => (sum * (time - from)) / (to - from) + power, 0);
  }

  /** By how much it jumps at the start of each span. */
  jumps(): number[] {
    return this.powers.map(([start], i) => start - (i > 0 ? this.at(this.spans[i - 1].to) : 0));
  }

  /** The exact solution of y' + rate y = signal, from y = 0. */
  fading(rate: number): (time: number) => number {
    const starts = [0];
    const within = (i: number, time: number): number => {
      const { from, to } = this.spans[i];
      const added = fadingIntegral(this.powers[i], rate * (to - from), (time - from) / (to - from));
      return starts[i] * Math.exp(-rate * (time - from)) + (to - from) * added;
    };
    this.spans.forEach(({ to }, i) => starts.push(within(i, to)));
    return (time) => within(spanAt(this.spans, time), time);
  }
}
