import { InputError, SolveError } from '@thermolag/core';
import { within, type Cursor, type Interval, type Stepper } from '@thermolag/core/toolkit';
import type { Stability } from './stability.js';
import type { ExplicitSystem } from './system.js';

export interface ExplicitPlan {
  /** The step that is wanted in an interval. */
  stepIn(interval: Interval): number;
  /** The longest of those. */
  readonly longest: number;
  /** The user's own step, which is refused rather than shortened where it is not stable. */
  readonly given?: number;
}

/** Doses, and a stability limit that varies, are brought up to date once in this many steps. */
const BATCH = 8;

/** A step is shortened when it passes the first of these fractions of the limit, to the second. */
const [NEAREST, RETREAT] = [0.95, 0.9];

/** The number of equal steps, none longer than `step` by more than round-off, that cover a duration. */
export function stepsOver(duration: number, step: number): number {
  return Math.max(1, Math.ceil((duration / step) * (1 - 1e-10)));
}

/** Takes the planned steps, or shorter ones where those would not be stable. */
export class ExplicitStepper implements Stepper {
  steps = 0;
  /** The longest step that it takes, as far as the initial state tells. */
  readonly ceiling: number;

  constructor(
    private readonly system: ExplicitSystem,
    private readonly stability: Stability,
    private readonly plan: ExplicitPlan,
  ) {
    this.ceiling = this.stable(plan.longest, 0);
  }

  advance(cursor: Cursor, interval: Interval, until: number, onStep: () => void): void {
    const { system, stability, plan } = this;
    system.state.set(cursor.state);
    let longest = Math.min(plan.stepIn(interval), stability.varies ? Infinity : this.ceiling);
    let { time } = cursor;
    while (time < until) {
      const from = time;
      const count = stepsOver(until - from, longest);
      const [step, tried] = [(until - from) / count, longest];
      for (let done = 0; done < count; done += BATCH) {
        if (stability.varies) longest = this.stable(longest, within(interval, time));
        if (longest !== tried) break;
        const batch = Math.min(BATCH, count - done);
        this.takeBatch(time, step, batch, interval, onStep);
        time = done + batch === count ? until : from + (done + batch) * step;
      }
    }
    this.checkFinite(time);
    cursor.state.set(system.state);
    cursor.time = time;
  }

  /** Doses cost far more than a step, and take the midpoint rule over the batch. */
  private takeBatch(time: number, step: number, count: number, interval: Interval, onStep: () => void): void {
    for (let i = 0; i < count; i++) {
      if (i === count >> 1) this.system.expose(time + (count * step) / 2, count * step);
      this.system.step(time + i * step, step, interval);
      this.steps++;
      onStep();
    }
  }

  private stable(step: number, time: number): number {
    const { stability } = this;
    const { given } = this.plan;
    if (stability.holds(given === undefined ? step / NEAREST : step, time)) return step;
    this.checkFinite(time);
    const limit = stability.limit(step / NEAREST, time);
    if (given === undefined) return RETREAT * limit;
    const when = stability.varies ? ` at t = ${time.toPrecision(4)} s` : '';
    throw new InputError(
      `A step of ${Number(given.toPrecision(6))} s is not stable on this mesh: the limit${when} is ${limit.toPrecision(5)} s.`,
      'Give a shorter one, or leave the option out.',
      { key: 'option step' },
    );
  }

  private checkFinite(time: number): void {
    if (this.system.finite) return;
    throw new SolveError(
      'diverged',
      `The temperature is no longer finite at t = ${time.toPrecision(4)} s. Try fdm/adaptive.`,
    );
  }
}
