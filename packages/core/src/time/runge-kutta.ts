import { within, type Interval } from './schedule.js';
import type { Stage, StageSystem } from './stage.js';
import { BACKWARD_EULER, type Tableau } from './tableaus.js';

/** Where a march stands: all that it needs to go on. */
export interface Cursor {
  time: number;
  state: Float64Array;
  /** d(state)/dt. */
  slope: Float64Array;
  /** The step to try next. */
  step: number;
}

/** The length of the step that takes up a jump, as a fraction of the interval after it. */
const INSTANT = 1e-9;

/** Takes single steps of any tableau. A step is tried first, and changes the cursor only when it is accepted. */
export class RungeKutta {
  steps = 0;
  private trial: Float64Array;
  private readonly slopes: Float64Array[] = [];
  private readonly stage: Stage;
  private stages = 0;

  constructor(
    private readonly system: StageSystem,
    size: number,
  ) {
    this.trial = new Float64Array(size);
    this.stage = { time: 0, sigma: 0, base: new Float64Array(size), start: this.trial, impulsesAt: undefined };
  }

  /** Returns the reason if a stage has no solution. */
  attempt(tableau: Tableau, cursor: Cursor, step: number, interval: Interval, impulsesAt?: number): string | undefined {
    const { stage, slopes, trial } = this;
    const { base } = stage;
    const { rows, diagonal } = tableau;
    const sigma = 1 / (diagonal * step);
    stage.sigma = sigma;
    stage.start = cursor.state;
    stage.impulsesAt = impulsesAt;
    slopes[0] = cursor.slope;
    this.stages = rows.length;
    for (let i = 0; i < rows.length; i++) {
      const elapsed = combine(base, cursor.state, rows[i], step, slopes) + diagonal * step;
      stage.time = within(interval, cursor.time + elapsed);
      // The slope before predicts this one, except in backward Euler, which follows jumps.
      const before = slopes[i];
      const lead = tableau === BACKWARD_EULER ? 0 : diagonal * step;
      for (let n = 0; n < base.length; n++) trial[n] = base[n] + lead * before[n];
      const failure = this.system.solveStage(stage, trial);
      if (failure) return failure;
      const slope = (slopes[i + 1] ??= new Float64Array(base.length));
      for (let n = 0; n < base.length; n++) slope[n] = sigma * (trial[n] - base[n]);
    }
    return undefined;
  }

  /** The relative difference between the step just tried and its embedded result. */
  error({ embedded = [] }: Tableau, cursor: Cursor, step: number): number {
    const { trial } = this;
    const { base: difference } = this.stage;
    combine(difference, cursor.state, embedded, step, this.slopes);
    for (let n = 0; n < difference.length; n++) difference[n] -= trial[n];
    return this.system.measure(difference, trial);
  }

  accept(cursor: Cursor, time: number): void {
    [cursor.state, this.trial] = [this.trial, cursor.state];
    [cursor.slope, this.slopes[this.stages]] = [this.slopes[this.stages], cursor.slope];
    cursor.time = time;
    this.steps++;
  }

  /** Carries the state across the jumps and impulses at the start of an interval. Its slope is then meaningless. */
  jump(cursor: Cursor, interval: Interval, until: number): string | undefined {
    const step = INSTANT * (until - interval.from);
    const failure = this.attempt(BACKWARD_EULER, cursor, step, interval, interval.from);
    if (failure) return failure;
    this.accept(cursor, cursor.time + step);
    this.steps--;
    return undefined;
  }
}

/** out = start + step Σ weights[j] slopes[j]. Returns the time that this advances. */
function combine(
  out: Float64Array,
  start: Float64Array,
  weights: readonly number[],
  step: number,
  slopes: readonly Float64Array[],
): number {
  let elapsed = 0;
  let from = start;
  // Two slopes to a pass: the passes are bound by memory.
  for (let j = 0; j < weights.length; j += 2) {
    const paired = j + 1 < weights.length;
    const [u, v] = [slopes[j], slopes[paired ? j + 1 : j]];
    const [a, b] = [step * weights[j], paired ? step * weights[j + 1] : 0];
    for (let n = 0; n < out.length; n++) out[n] = from[n] + a * u[n] + b * v[n];
    from = out;
    elapsed += a + b;
  }
  return elapsed;
}
