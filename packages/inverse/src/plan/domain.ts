import { InputError } from '@thermolag/core';

/** Without a range, the search goes this factor either way from the start. */
const REACH = 1000;

/** No step changes the parameter by more than this factor. */
const STRIDE = 5;

/** In a range that holds 0, errors near it are measured against this part of the width. */
const LEAST_SIZE = 1e-3;

/** The values that a search may try. Where they all have one sign, it moves by factors. */
export class Domain {
  readonly low: number;
  readonly high: number;
  readonly start: number;
  private readonly byFactors: boolean;

  constructor(name: string, value: number, range?: readonly [number, number]) {
    if (!range && value === 0) {
      const remedy = `Give --range, or another start with --set ${name}=VALUE.`;
      throw new InputError(`${name} is 0, which gives the search no size to start from.`, remedy, { key: '--vary' });
    }
    [this.low, this.high] = range ?? [value / REACH, value * REACH].sort((a, b) => a - b);
    if (!(this.low < this.high && Number.isFinite(this.high - this.low)))
      throw new InputError('The range is empty or has no end.', 'Write it as lowest..highest.', { key: '--range' });
    this.byFactors = this.low > 0 || this.high < 0;
    const isInside = value >= this.low && value <= this.high && value !== 0;
    this.start = isInside ? value : this.between(this.low, this.high);
  }

  /** Against which a change of the parameter at this value is measured. */
  sizeAt(value: number): number {
    return Math.max(Math.abs(value), this.byFactors ? 0 : LEAST_SIZE * (this.high - this.low));
  }

  between(a: number, b: number): number {
    return this.byFactors ? a * Math.sqrt(b / a) : (a + b) / 2;
  }

  /** Where a step leads, as far as it is allowed to. */
  stride(value: number, step: number): number {
    const factor = Math.min(STRIDE, Math.max(1 / STRIDE, 1 + step / value));
    return Math.min(this.high, Math.max(this.low, this.byFactors ? value * factor : value + step));
  }

  /** Values spread over the whole domain, those nearest the start first. */
  ladder(): number[] {
    const { low, high, start, byFactors } = this;
    const place = (value: number): number =>
      byFactors ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    let rungs = [low, high];
    while (rungs.length < 9)
      rungs = rungs.flatMap((rung, i) => (i === 0 ? [rung] : [this.between(rungs[i - 1], rung), rung]));
    return rungs.sort((a, b) => Math.abs(place(a) - place(start)) - Math.abs(place(b) - place(start)));
  }
}
