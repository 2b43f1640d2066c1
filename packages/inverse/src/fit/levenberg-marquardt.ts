// Levenberg-Marquardt within bounds. Each step minimises the damped linear model over a box: the bounds, cut to a
// trust region. The coordinates must be such that a step of 1 is large.
import { minimiseInBox } from './box-quadratic.js';
import { dot } from './lists.js';

export interface Point {
  readonly x: readonly number[];
  /** Measured − modelled. */
  readonly residuals: readonly number[];
  readonly sumOfSquares: number;
  /** The norm of what the model adds to its baseline, and of the error that it may have. */
  readonly size: number;
  readonly accuracy: number;
}

/** The derivative of the model along one coordinate. */
export interface Column {
  readonly slopes: readonly number[];
  /** The norm against which a combination of columns counts as nothing, and the norm of this one's error. */
  readonly size: number;
  readonly error: number;
}

export interface LeastSquares<P extends Point> {
  readonly bounds: readonly { readonly lower: number; readonly upper: number }[];
  readonly degreesOfFreedom: number;
  /** Undefined where the model has no value. */
  at(x: readonly number[]): Promise<P | undefined>;
  columns(point: P, precise: boolean): Promise<readonly Column[]>;
}

export interface Descent {
  /** `stalled`: no step lowers the sum, though the derivatives say that one should. */
  readonly ending: 'converged' | 'stalled' | 'stopped';
  /** The last point's, or those one short step beyond it. */
  readonly x: readonly number[];
}

/** A combination of columns of size 1 that is shorter than this is beyond the accuracy of any model. */
export const RESOLVABLE = 1e-4;

/** The longest step in any coordinate: for a positive parameter, a factor of 4.5. */
const REACH = 1.5;

/** The search ends this many standard errors from the minimum; where noise stalls it, the second number suffices. */
const NEAR = 0.02;
const NEAR_ENOUGH = 0.1;

/** A last step that is no longer than this is taken on trust. */
const SHORT = 2e-3;

/** The steps that may fail on rough derivatives before precise ones are taken, and on those before it gives up. */
const ROUGH_TRIES = 3;
const PRECISE_TRIES = 12;

interface Step {
  readonly d: readonly number[];
  /** By which the linear model expects the sum of squares to fall. */
  readonly gain: number;
}

/** The steps from one point, by damping and radius. */
function stepsFrom(
  { x, residuals }: Point,
  columns: readonly Column[],
  bounds: LeastSquares<Point>['bounds'],
): (damping: number, radius: number) => Step {
  const sizes = columns.map(({ size }) => size || 1);
  const normal = columns.map((a, i) => columns.map((b, j) => dot(a.slopes, b.slopes) / (sizes[i] * sizes[j])));
  const gradient = columns.map(({ slopes }, j) => dot(slopes, residuals) / sizes[j]);
  return (damping, radius) => {
    const damped = normal.map((row, i) => row.with(i, row[i] * (1 + damping) + RESOLVABLE ** 2));
    const lower = bounds.map((bound, j) => sizes[j] * Math.max(bound.lower - x[j], -radius));
    const upper = bounds.map((bound, j) => sizes[j] * Math.min(bound.upper - x[j], radius));
    const scaled = minimiseInBox(damped, gradient, lower, upper);
    const gain = scaled.reduce((sum, value, i) => sum + value * (2 * gradient[i] - dot(normal[i], scaled)), 0);
    return { d: scaled.map((value, j) => value / sizes[j]), gain: Math.max(0, gain) };
  };
}

/** What comes within round-off of a bound lands on it. */
function moved(x: readonly number[], { d }: Step, bounds: LeastSquares<Point>['bounds']): number[] {
  return bounds.map(({ lower, upper }, j) => {
    const next = x[j] + d[j];
    return next < lower + 1e-12 ? lower : next > upper - 1e-12 ? upper : next;
  });
}

/** Descends from `start`, calling `proceed` with each better point. Unless stopped, it ends on precise derivatives. */
export async function descend<P extends Point>(
  problem: LeastSquares<P>,
  start: P,
  proceed: (point: P) => boolean,
): Promise<Descent> {
  const { bounds, degreesOfFreedom } = problem;
  let [point, damping, radius, precise] = [start, 1e-4, REACH, false];
  for (;;) {
    const columns = await problem.columns(point, precise);
    const stepWith = stepsFrom(point, columns, bounds);
    const deviation = Math.sqrt(point.sumOfSquares / degreesOfFreedom);
    // The second term ends the fit of data that have no noise.
    const negligible = (NEAR * deviation + 1e-4 * point.accuracy) ** 2;
    const newton = stepWith(0, REACH);
    const before = { point, damping, radius };
    for (let tries = precise ? PRECISE_TRIES : ROUGH_TRIES; newton.gain > negligible && tries > 0; tries--) {
      const step = stepWith(damping, radius);
      const trial = await problem.at(moved(point.x, step, bounds));
      const ratio = trial ? (point.sumOfSquares - trial.sumOfSquares) / step.gain : 0;
      if (ratio > 0.75) [damping, radius] = [damping / 10, Math.min(REACH, 3 * radius)];
      else if (!(ratio > 0.25))
        [damping, radius] = [Math.max(1e-6, 3 * damping), Math.max(...step.d.map(Math.abs)) / 3];
      if (trial && ratio > 1e-3 && point.sumOfSquares - trial.sumOfSquares > negligible / 10) {
        point = trial;
        break;
      }
      if (step.gain < negligible / 10) break;
    }
    if (point !== before.point) {
      if (!proceed(point)) return { ending: 'stopped', x: point.x };
      precise = before.point.sumOfSquares - point.sumOfSquares < (NEAR_ENOUGH * deviation) ** 2;
    } else if (precise) {
      const blur = columns.reduce((sum, { error }, j) => sum + error * Math.abs(newton.d[j]), 0);
      const isNear = Math.sqrt(newton.gain) <= NEAR_ENOUGH * deviation + blur + point.accuracy;
      const isShort = newton.gain <= negligible && newton.d.every((length) => Math.abs(length) <= SHORT);
      return { ending: isNear ? 'converged' : 'stalled', x: isShort ? moved(point.x, newton, bounds) : point.x };
    } else {
      [precise, damping, radius] = [true, before.damping, before.radius];
    }
  }
}
