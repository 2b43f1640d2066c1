import { SolveError } from '../errors.js';
import type { Cursor } from './runge-kutta.js';
import type { Interval } from './schedule.js';

export interface Stepper {
  /** How many it has taken. */
  readonly steps: number;
  /** Moves the cursor on to `until`, within one interval. Calls `onStep` after each step. */
  advance(cursor: Cursor, interval: Interval, until: number, onStep: () => void): void;
}

export function breakdown(time: number, reason: string): SolveError {
  return new SolveError(
    'diverged',
    `The solution cannot be continued past t = ${time.toPrecision(4)} s: ${reason}`,
    time,
  );
}
