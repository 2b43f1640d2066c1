// The search along one axis. It bisects, so that outputs whose extremes lie near each other share their solves.
import { range } from '@thermolag/core/internal';
import { highest, type Height, type Landscape, type Run } from './landscape.js';

/** Covers a kink in the middle of a gap, which rises four times as far as the parabola through its neighbours. */
const SAFETY = 4;

/** A gap that still looks steep at this width holds a jump, whose two sides are then known. */
const NARROWEST = 2 ** -14;

/** How high the line may rise between two neighbours, from their chord and the bend on either side of them. */
function ceilingOf(x: readonly number[], y: readonly number[], gap: number): number {
  const slope = (i: number): number => (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
  const bendAt = (i: number): number =>
    i > 0 && i < x.length - 1 ? (slope(i - 1) - slope(i)) / (x[i + 1] - x[i - 1]) : 0;
  const bulge = SAFETY * Math.max(bendAt(gap), bendAt(gap + 1)) * (x[gap + 1] - x[gap]) ** 2;
  const rise = y[gap + 1] - y[gap];
  // The top of y + rise s + bulge s (1 - s), for s from 0 to 1.
  return bulge > Math.abs(rise) ? y[gap] + (rise + bulge) ** 2 / (4 * bulge) : Math.max(y[gap], y[gap + 1]);
}

/** The ends, and the eighths beside the start. In few dimensions lines are few, and are scanned whole. */
function firstPositions(start: number, dimension: number): number[] {
  const parts = [1, 32, 8, 4][dimension] ?? 1;
  const beside = [Math.ceil(8 * start) - 1, Math.floor(8 * start) + 1].filter((i) => i > 0 && i < 8);
  return [start, ...beside.map((i) => i / 8), ...range(parts + 1).map((i) => i / parts)];
}

/** The shortest binary fraction in the middle half of a gap. */
function cutOf(from: number, to: number): number {
  for (let parts = 2; ; parts *= 2) {
    const cut = Math.round((parts * (from + to)) / 2) / parts;
    if (Math.abs(2 * cut - from - to) <= (to - from) / 2) return cut;
  }
}

/** The highest run on the line through `start`, and the height that the line may reach: at most `slack` more. */
export async function searchLine(
  landscape: Landscape,
  start: Run,
  axis: number,
  height: Height,
  slack: number,
): Promise<{ best: Run; ceiling: number }> {
  const x = [...new Set(firstPositions(start.point[axis], landscape.dimension))].sort((a, b) => a - b);
  const runs: Run[] = [];
  for (const position of x) runs.push(await landscape.at(start.point.with(axis, position)));
  for (;;) {
    const y = runs.map(height);
    const ceilings = range(x.length - 1).map((i) => (x[i + 1] - x[i] > NARROWEST ? ceilingOf(x, y, i) : -Infinity));
    const [best, ceiling] = [highest(runs, height), Math.max(...ceilings, ...y)];
    if (ceiling <= height(best) + slack) return { best, ceiling };
    const gap = ceilings.indexOf(ceiling);
    const cut = cutOf(x[gap], x[gap + 1]);
    runs.splice(gap + 1, 0, await landscape.at(start.point.with(axis, cut)));
    x.splice(gap + 1, 0, cut);
  }
}
