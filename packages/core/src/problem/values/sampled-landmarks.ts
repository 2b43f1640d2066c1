// The landmarks of a function that can only be called. What falls wholly between two samples is not found.
import type { Evaluate } from '../formula/compile.js';
import { gridOf, reach, sampleInterval, scatter, summits, tidy, type Curve, type Interval } from '../formula/search.js';
import type { Landmark, Span, State } from '../quantity.js';

const STEPS = 4096;
const SCATTERED = 16_384;

/** Follows the steeper half of an interval down to a jump, or to the steepest point of a ramp. */
function steepest(curve: Curve, { from, to }: Interval): Landmark {
  const whole = Math.abs(curve(to) - curve(from));
  for (;;) {
    const middle = from + (to - from) / 2;
    if (middle === from || middle === to) return { at: to, width: 0 };
    const [left, right] = [Math.abs(curve(middle) - curve(from)), Math.abs(curve(to) - curve(middle))];
    if (left + right < 0.1 * whole) return { at: middle, width: ((to - from) * whole) / (2 * (left + right)) };
    if (left > right) to = middle;
    else from = middle;
  }
}

/** The cells that are much steeper than their surroundings on one side. */
function edges(curve: Curve, grid: readonly number[], noise: number): Landmark[] {
  const rises = grid.slice(1).map((at, i) => Math.abs(curve(at) - curve(grid[i])));
  const slopes = rises.map((rise, i) => rise / (grid[i + 1] - grid[i]));
  return slopes.flatMap((slope, i) => {
    const steepestHere = !(slopes[i - 1] >= slope || slopes[i + 1] > slope);
    const standsOut = slope > 2 * slopes[i - 32] || slope > 2 * slopes[i + 32];
    return rises[i] > noise && steepestHere && standsOut ? [steepest(curve, { from: grid[i], to: grid[i + 1] })] : [];
  });
}

/** Ternary search for the maximum. */
function climb(curve: Curve, { from, to }: Interval): number {
  for (let step = 0; step < 60; step++) {
    const third = (to - from) / 3;
    if (curve(from + third) < curve(to - third)) from += third;
    else to -= third;
  }
  return from;
}

/** The maxima, each as wide as it takes to fall 1 - 1/e of the way to the lowest sample. */
function peaks(curve: Curve, grid: readonly number[], noise: number, interval: Interval): Landmark[] {
  const lowest = Math.min(...grid.map(curve));
  return summits(curve, grid).flatMap((sample) => {
    const i = grid.indexOf(sample);
    const top = climb(curve, { from: grid[i - 1] ?? sample, to: grid[i + 1] ?? sample });
    const at = curve(top) > curve(sample) ? top : sample;
    const height = curve(at) - lowest;
    return height > noise ? [{ at, width: reach(curve, at, (1 - 1 / Math.E) * height, interval) }] : [];
  });
}

export function sampledLandmarks(curve: Curve, interval: Interval): Landmark[] {
  const grid = sampleInterval(interval, STEPS).filter((at) => Number.isFinite(curve(at)));
  const noise = 1e-10 * Math.max(...grid.map((at) => Math.abs(curve(at))));
  const steps = edges(curve, grid, noise);
  const finer = gridOf([...grid, ...steps.map(({ at }) => at)], interval);
  const extremes = [curve, (at: number) => -curve(at)].flatMap((side) => peaks(side, finer, noise, interval));
  // The samples resolve whatever is wider than this, and so does any discretisation.
  const narrow = ({ width }: Landmark): boolean => width < (interval.to - interval.from) / 8;
  return tidy([...steps, ...extremes].filter(narrow), interval);
}

/** The highest and the lowest of many samples, where few of the others come near them. */
export function sampledCentres(evaluate: Evaluate, ranges: readonly Span[], state: State): State[] {
  if (ranges.length < 2) return [];
  const states = scatter(ranges, state, SCATTERED);
  const values = states.map((sample) => evaluate(sample));
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const quantile = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  const standsOut = (end: number, near: number): boolean =>
    Math.abs(quantile(end) - quantile(near)) > Math.abs(quantile(near) - quantile(0.5));
  const ends = [...(standsOut(0, 0.05) ? [0] : []), ...(standsOut(1, 0.95) ? [1] : [])];
  return ends.map((end) => states[values.indexOf(quantile(end))]);
}
