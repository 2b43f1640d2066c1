import { BACKWARD_EULER, breakdown, RungeKutta, type Cursor, type StepControl } from '@thermolag/core/internal';
import { adaptiveStepper, type Interval, type StageSystem, type Stepper } from '@thermolag/core/toolkit';
import type { Body } from './body.js';
import { Events, progressOf } from './events.js';
import { whyAnotherFront } from './nucleation.js';
import type { FrontSystem } from './system.js';

/** The backward Euler step that finds the slope anew, over the step's tolerance and the time since the last jump. */
const FIRST_STEP = 1e-3;

/** Steps are cut no further than this fraction of the time. */
const LEAST_STEP = 1e-14;

/** A step past an event counts as erring by this many tolerances, which about halves it. */
const OVERSHOOT = 10;

/** A distant event is approached by this fraction of the time foreseen. */
const APPROACH = 0.9;

/** Core's L-stable steps of order 4, which land on the birth and the end of a front and start afresh from there. */
export class FrontStepper implements Stepper {
  private readonly events: Events;
  private readonly smooth: Stepper;
  private readonly euler: RungeKutta;

  constructor(
    private readonly body: Body,
    system: FrontSystem,
    private readonly control: StepControl,
  ) {
    const events = (this.events = new Events(body, system, control.tolerance));
    const watched: StageSystem = {
      solveStage: (stage, state) => system.solveStage(stage, state),
      measure: (error, state) =>
        Math.max(system.measure(error, state), events.isOverdue(state) ? OVERSHOOT * control.tolerance : 0),
    };
    this.smooth = adaptiveStepper(watched, body.initial.length, control);
    this.euler = new RungeKutta(system, body.initial.length);
  }

  get steps(): number {
    return this.smooth.steps + this.euler.steps;
  }

  advance(cursor: Cursor, interval: Interval, until: number, onStep: () => void): void {
    const jumps = interval.abrupt && cursor.time === interval.from;
    if (jumps) {
      const failure = this.euler.jump(cursor, interval, until);
      if (failure) throw breakdown(cursor.time, failure);
    }
    const afterStep = (stale = false): void => {
      while (cursor.time < until && (this.meetEvent(cursor) || stale)) {
        const age = stale ? Infinity : cursor.time - interval.lastEvent;
        const step = FIRST_STEP * this.control.tolerance * Math.min(age, interval.to - interval.from);
        cursor.step = 10 * this.restart(cursor, interval, until, step);
        stale = false;
        onStep();
      }
      const reason = whyAnotherFront(this.body, cursor.state);
      if (reason) throw breakdown(cursor.time, reason);
      this.aim(cursor, interval);
      onStep();
    };
    afterStep(jumps);
    this.smooth.advance(cursor, { ...interval, abrupt: false }, until, afterStep);
  }

  /** Says whether one was due. */
  private meetEvent({ state }: Cursor): boolean {
    const event = this.events.due(state);
    if (event) this.events.apply(event, state);
    return event !== undefined;
  }

  /** One backward Euler step, cut until it has a solution in which the front is still in its layer. Returns its length. */
  private restart(cursor: Cursor, interval: Interval, until: number, wanted: number): number {
    const { euler, events, body } = this;
    const least = LEAST_STEP * until;
    for (let step = Math.max(wanted, least); ; step /= 8) {
      const failure = euler.attempt(BACKWARD_EULER, cursor, step, interval);
      if (failure && step <= least) throw breakdown(cursor.time, failure);
      if (failure || (step > least && body.hasFront(euler.result) && events.isOverdue(euler.result))) continue;
      euler.accept(cursor, Math.min(until, cursor.time + step));
      return step;
    }
  }

  /** Shortens the next step so that it ends within the reach of an event, if the present rates lead to one. */
  private aim(cursor: Cursor, { from, to }: Interval): void {
    const least = Math.max(this.control.shortest * (to - from), LEAST_STEP * to);
    for (const event of this.events.ahead(cursor.state)) {
      const gap = 0.5 - progressOf(event, cursor.state);
      const time = ((gap > 100 ? APPROACH : 1) * gap) / (event.rate * cursor.slope[event.at]);
      if (time > 0) cursor.step = Math.min(cursor.step, Math.max(least, time));
    }
  }
}
