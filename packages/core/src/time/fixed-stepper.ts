import { SolveError } from '../errors.js';
import { RungeKutta, type Cursor } from './runge-kutta.js';
import type { Interval } from './schedule.js';
import type { StageSystem } from './stage.js';
import { breakdown, type Stepper } from './stepper.js';
import { BACKWARD_EULER, CRANK_NICOLSON, type Tableau } from './tableaus.js';

export interface StepPlan {
  /** Each planned step is taken in this many equal parts. */
  readonly parts: number;
  /** The longest planned step. */
  readonly step: number;
  /** Plan steps that resolve each peak, and that grow from this age with the time since the last jump or peak. */
  readonly age?: number;
  /** Whether nothing is switched on at t = 0, so that the first steps need no damping. */
  readonly smoothStart?: boolean;
}

/** A step whose equations have no solution is halved at most this often. */
const MOST_CUTS = 30;

/** The backward Euler step that finds the first slope, as a fraction of a planned one. */
const SLOPE_STEP = 1e-6;

/** A shorter part of a step is not taken: its slope would be round-off, which Crank-Nicolson never forgets. */
const SLIVER = 1e-10;

/** In one interval. */
const MOST_STEPS = 1e10;

/** Where the planned steps of an interval end. */
function* plannedTimes({ from, to, width, lastEvent }: Interval, { step, age, parts }: StepPlan): Generator<number> {
  const steps = (parts * (to - from)) / step;
  if (steps > MOST_STEPS)
    throw new SolveError('out-of-budget', `It would take over ${steps.toPrecision(1)} steps. Give a longer step.`);
  for (let time = from; time < to; yield time) {
    const natural = age === undefined ? step : Math.min(width / 2, (time - lastEvent + age) / 6);
    const count = Math.ceil((to - time) / Math.min(step, natural) - 1e-6);
    time = count <= 1 ? to : time + (to - time) / count;
  }
}

function fixedStepper(
  tableau: Tableau,
  system: Pick<StageSystem, 'solveStage'>,
  size: number,
  plan: StepPlan,
): Stepper {
  const method = new RungeKutta(system, size);

  function stepTo(rule: Tableau, cursor: Cursor, interval: Interval, time: number, step: number, cuts = 0): void {
    const failure = method.attempt(rule, cursor, step, interval);
    if (!failure) return method.accept(cursor, time);
    if (cuts === MOST_CUTS) throw breakdown(cursor.time, failure);
    stepTo(rule, cursor, interval, time - step / 2, step / 2, cuts + 1);
    stepTo(rule, cursor, interval, time, step / 2, cuts + 1);
  }

  function advance(cursor: Cursor, interval: Interval, until: number, onStep: () => void): void {
    // Crank-Nicolson does not damp what a jump excites, so backward Euler half-steps come first (Rannacher, 1984).
    let damped = 0;
    if (interval.abrupt && cursor.time === interval.from) {
      const failure = method.jump(cursor, interval, until);
      if (failure) throw breakdown(cursor.time, failure);
      if (plan.smoothStart && interval.from === 0) {
        const step = SLOPE_STEP * Math.min(plan.step, until);
        stepTo(BACKWARD_EULER, cursor, interval, step, step);
      } else damped = tableau === BACKWARD_EULER ? 0 : 2;
    }
    let from = interval.from;
    for (const to of plannedTimes(interval, plan)) {
      const regular = (to - from) / plan.parts;
      for (let part = 1; part <= plan.parts && to > cursor.time && cursor.time < until; part++) {
        const time = Math.min(until, part === plan.parts ? to : from + part * regular);
        if (time - cursor.time < SLIVER * regular) {
          cursor.time = Math.max(cursor.time, time);
          continue;
        }
        // Steps that differ by round-off alone share one factorisation.
        const step = Math.abs(time - cursor.time - cursor.step) < 1e-10 * regular ? cursor.step : time - cursor.time;
        cursor.step = step;
        if (damped-- > 0) {
          stepTo(BACKWARD_EULER, cursor, interval, time - step / 2, step / 2);
          stepTo(BACKWARD_EULER, cursor, interval, time, step / 2);
        } else stepTo(tableau, cursor, interval, time, step);
        onStep();
      }
      from = to;
    }
  }

  return {
    get steps() {
      return method.steps;
    },
    advance,
  };
}

/** First order, L-stable. */
export function backwardEuler(system: Pick<StageSystem, 'solveStage'>, size: number, plan: StepPlan): Stepper {
  return fixedStepper(BACKWARD_EULER, system, size, plan);
}

/** Second order, A-stable. */
export function crankNicolson(system: Pick<StageSystem, 'solveStage'>, size: number, plan: StepPlan): Stepper {
  return fixedStepper(CRANK_NICOLSON, system, size, plan);
}
