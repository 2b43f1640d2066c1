import { sameTime } from '../time/schedule.js';

interface Moment {
  readonly time: number;
  readonly values: Float64Array;
  /** Absent just after a jump. */
  readonly slopes?: Float64Array;
  /** Whether it ends an interval of the schedule, or starts one after a jump. */
  readonly kept: boolean;
}

/** The numbers that one record may hold, beyond those at the ends of intervals. */
const ROOM = 2 ** 22;

/** Values over time, read between the steps by Hermite's cubics. When its room is full it drops every other step. */
export class Record {
  private moments: Moment[] = [];
  private stride = 1;
  private offered = 0;

  add(moment: Moment): void {
    if (!moment.kept && ++this.offered % this.stride !== 0) return;
    this.moments.push(moment);
    if ((2 * this.offered * moment.values.length) / this.stride <= ROOM) return;
    this.stride *= 2;
    this.moments = this.moments.filter(({ kept }, i) => kept || i % 2 === 0);
  }

  /** Of one linear function of the values. Where they jump, the one before. */
  at(read: (values: Float64Array) => number, time: number): number {
    const { moments } = this;
    let [low, high] = [0, moments.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (moments[middle].time >= time || sameTime(moments[middle].time, time)) high = middle;
      else low = middle + 1;
    }
    const [before, after] = [moments[low - 1], moments[low]];
    if (!before || sameTime(after.time, time)) return read(after.values);
    const step = after.time - before.time;
    const [u, first] = [(time - before.time) / step, read(before.values)];
    const rise = read(after.values) - first;
    const late = step * read(after.slopes!) - rise;
    if (before.slopes)
      return first + u * rise + u * (1 - u) * ((1 - u) * (step * read(before.slopes) - rise) - u * late);
    // After a jump a parabola serves, bent no further than keeps it from turning back.
    return first + u * rise - u * (1 - u) * Math.max(-Math.abs(rise), Math.min(Math.abs(rise), late));
  }
}
