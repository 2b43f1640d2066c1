import { intervalAt, type Interval } from './schedule.js';

/** An interval that has grown by more than this factor needs steps of its own. */
const MOST_STRETCH = 2;

/** The steps that a march took in each interval, for marches with other parameters to take again. */
export class StepLog {
  private readonly intervals: Interval[] = [];
  private readonly steps: { readonly span: number; readonly lengths: readonly number[] }[] = [];

  /** `span` is the time that the steps cover. An interval that is passed again keeps its first steps. */
  add(interval: Interval, span: number, lengths: readonly number[]): void {
    if (interval.to <= (this.intervals.at(-1)?.to ?? 0)) return;
    this.intervals.push(interval);
    this.steps.push({ span, lengths });
  }

  /** Those of the interval that lay where this one lies, stretched to cover `span`. */
  stepsIn({ from, to, abrupt }: Interval, span: number): number[] | undefined {
    const index = intervalAt(this.intervals, (from + to) / 2);
    const taken = this.steps[index];
    if (!taken || (abrupt && !this.intervals[index].abrupt) || span > MOST_STRETCH * taken.span) return undefined;
    const stretch = span / taken.span;
    return taken.lengths.map((length) => stretch * length);
  }
}
