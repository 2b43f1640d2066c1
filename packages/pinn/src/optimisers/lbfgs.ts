import { addScaled, dot } from '@thermolag/core/potential';
import type { Descent, Objective } from './objective.js';

const MEMORY = 50;
const MOST_HALVINGS = 30;
const SUFFICIENT = 1e-4;

interface Pair {
  readonly step: Float64Array;
  /** Of the gradient. */
  readonly change: Float64Array;
  readonly curvature: number;
}

/** -H g, by the two loops of Nocedal (1980). */
function directionFrom(pairs: readonly Pair[], gradient: Float64Array): Float64Array {
  const direction = gradient.map((value) => -value);
  const shares = pairs.toReversed().map(({ step, change, curvature }) => {
    const share = dot(step, direction) / curvature;
    addScaled(direction, -share, change);
    return share;
  });
  const last = pairs.at(-1);
  const scale = last ? last.curvature / dot(last.change, last.change) : 1e-2 / Math.sqrt(dot(gradient, gradient));
  for (let i = 0; i < direction.length; i++) direction[i] *= scale;
  for (const { step, change, curvature } of pairs)
    addScaled(direction, shares.pop()! - dot(change, direction) / curvature, step);
  return direction;
}

/** Liu and Nocedal (1989). Steps are halved until the loss falls enough, and pairs of negative curvature are left out. */
export function* lbfgs(objective: Objective, point: Float64Array): Descent {
  let gradient = new Float64Array(point.length);
  let loss = objective.gradient(point, gradient);
  let pairs: Pair[] = [];
  while (loss < Infinity) {
    const direction = directionFrom(pairs, gradient);
    const slope = dot(direction, gradient);
    const [trial, next] = [new Float64Array(point.length), new Float64Array(point.length)];
    let reached = Infinity;
    for (let halvings = 0; halvings < MOST_HALVINGS && reached === Infinity && slope < 0; halvings++) {
      trial.set(point);
      addScaled(trial, 2 ** -halvings, direction);
      const value = objective.gradient(trial, next);
      if (value <= loss + SUFFICIENT * 2 ** -halvings * slope) reached = value;
    }
    if (reached === Infinity) {
      if (pairs.length === 0) return;
      pairs = [];
      continue;
    }
    const [step, change] = [trial.map((value, i) => value - point[i]), next.map((value, i) => value - gradient[i])];
    const curvature = dot(step, change);
    if (curvature > 0) pairs = [...pairs.slice(1 - MEMORY), { step, change, curvature }];
    point.set(trial);
    [loss, gradient] = [reached, next];
    yield loss;
  }
}
