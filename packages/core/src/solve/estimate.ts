import { distance, extrapolate, mapValues, type Level } from './level.js';
import { relativeDifference } from './scales.js';
import type { Solver } from './solver.js';

export interface Estimate {
  /** Relative to each field's scale; null from a single level. */
  readonly error: number | null;
  /** The order at which the last two levels are to be combined; absent where the finest is best as it is. */
  readonly extrapolation?: number;
}

/** Changes that shrink by less than this fraction, or grow, are taken to shrink by it. */
const LEAST_GAIN = 0.2;

/**
 * What is left of a sequence after its last two changes: last / (ratio - 1) if they go on shrinking as they did.
 * A ratio above `best` is luck, and the last change is then taken as larger.
 */
function remainder(before: number, last: number, best: number): number {
  const change = Math.max(last, before / (2 * best));
  const ratio = last === 0 ? best : Math.min(best, before / last);
  return change / Math.max(LEAST_GAIN, ratio - 1);
}

/** Changes between successive members, the latest first. */
function changes(sequence: readonly Level[], scales: Level['scales']): number[] {
  return sequence
    .slice(1)
    .map((level, i) => distance(level, sequence[i], scales))
    .reverse();
}

/**
 * The largest last change of a value that moves one way, and ever faster, over the last four levels. A feature too thin
 * for all of them is then coming into view, while larger changes elsewhere may still shrink as they should.
 */
function drift(levels: readonly Level[]): number {
  if (levels.length < 4) return 0;
  const { probes, scales } = levels[levels.length - 1];
  // Only the values that drift are set back a level, so that only they differ.
  const setBack = mapValues(probes, (fields, name) =>
    mapValues(fields, (_, field) => {
      const [a, b, c, d] = levels.slice(-4).map((level) => level.probes[name][field]);
      const drifts = (i: number): boolean => (c[i] - b[i]) / (b[i] - a[i]) > 1 && (d[i] - c[i]) / (c[i] - b[i]) > 1;
      return d.map((value, i) => (drifts(i) ? c[i] : value));
    }),
  );
  return relativeDifference(probes, setBack, scales);
}

/**
 * The error of the best result from the last levels, coarsest first. Extrapolation at a declared order counts only
 * where it brings successive results much closer than they were, which is to say that the order is observed at every
 * probe and time. With `waves` errors change sign from level to level, and less is inferred from how fast they fall.
 */
export function estimate(levels: readonly Level[], declared: Solver['order'], waves = false): Estimate {
  const finest = levels[levels.length - 1];
  const { scales, order = declared } = finest;
  const [last, before, earlier] = changes(levels, scales);
  if (last === undefined) return { error: null };
  if (before === undefined) return { error: 2 * last };
  // A time error of higher order than that in space never leads.
  const orders = order && !order.uneven ? [...new Set([order.space, Math.min(order.space, order.time)])] : [];
  const ideal = 2 ** Math.min(order?.space ?? 2, order?.uneven ? 2 : Infinity);
  const lucky = earlier === undefined ? 0 : remainder(earlier, before, ideal) / (2 * ideal);
  // From three levels alone, a last change below what the declared order allows is all luck.
  const credited = order && earlier === undefined ? Math.max(last, before / ideal) : last;
  let best: Estimate = { error: 2 * Math.max(lucky, remainder(before, credited, ideal)) };
  for (const extrapolation of orders) {
    const sequence = levels.slice(1).map((level, i) => extrapolate(levels[i], level, extrapolation));
    const [change, previous] = changes(sequence, scales);
    if (!(change < last / 2)) continue;
    // Without a third member, assume no more than that the order is not lower than before.
    const unconfirmed = waves ? 2 * change : change < last / 8 ? change / 2 : change;
    const error =
      previous === undefined
        ? Math.max(unconfirmed, last ** 2 / before / 64)
        : 3 * remainder(previous, change, waves ? 4 : 16);
    if (error < (best.error ?? Infinity)) best = { error, extrapolation };
  }
  return { ...best, error: Math.max(best.error ?? 0, drift(levels) / LEAST_GAIN) };
}
