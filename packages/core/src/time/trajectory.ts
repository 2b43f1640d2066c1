import type { Cursor } from './runge-kutta.js';
import { intervalAt, sameTime, type Interval } from './schedule.js';
import type { Stepper } from './stepper.js';

/** The numbers that one trajectory's checkpoints may hold together. */
const CHECKPOINT_ROOM = 2 ** 21;

function copy({ time, step, state, slope }: Cursor): Cursor {
  return { time, step, state: state.slice(), slope: slope.slice() };
}

/**
 * The state at any time. It marches there from the latest state that it knows, and keeps as many checkpoints as fit a
 * fixed room, so memory does not grow with the steps.
 */
export class Trajectory {
  /** The cursor at the start of an interval, by its index. */
  private readonly checkpoints = new Map<number, Cursor>();
  private readonly spacing: number;
  private cursor: Cursor;
  /** The interval that the cursor is in or about to enter. */
  private index = 0;

  constructor(
    private readonly schedule: readonly Interval[],
    private readonly stepper: Stepper,
    private readonly initial: Float64Array,
  ) {
    this.cursor = this.beginning();
    this.spacing = Math.ceil((2 * initial.length * schedule.length) / CHECKPOINT_ROOM);
  }

  /** The array is valid until the next call. Where the state jumps, it is the one before. */
  stateAt(time: number, onStep: (time: number) => void = () => {}): Float64Array {
    const { schedule } = this;
    const target = intervalAt(schedule, time);
    if (target < 0) return this.initial;
    const until = sameTime(time, schedule[target].to) ? schedule[target].to : time;
    if (this.cursor.time !== until) this.recall(until === schedule[target].to ? target + 1 : target, until);
    const { cursor } = this;
    const report = (): void => onStep(cursor.time);
    while (cursor.time < until && this.index < schedule.length) {
      const interval = schedule[this.index];
      this.stepper.advance(cursor, interval, Math.min(until, interval.to), report);
      if (cursor.time < interval.to) break;
      this.index++;
      if (this.index % this.spacing === 0 && !this.checkpoints.has(this.index))
        this.checkpoints.set(this.index, copy(cursor));
    }
    return cursor.state;
  }

  private beginning(): Cursor {
    return { time: 0, step: Infinity, state: this.initial.slice(), slope: new Float64Array(this.initial.length) };
  }

  /** Moves the cursor to the last checkpoint up to an interval, unless it is already nearer to `until`. */
  private recall(latest: number, until: number): void {
    let index = latest;
    while (index > 0 && !this.checkpoints.has(index)) index--;
    if (this.cursor.time < until && this.index >= index) return;
    const checkpoint = this.checkpoints.get(index);
    this.cursor = checkpoint ? copy(checkpoint) : this.beginning();
    this.index = index;
  }
}
