// The search along one axis. It bisects, so that outputs whose extremes lie near each other share their solves.
import { range } from '@thermolag/core/internal';
import { highest, type Height, type Landscape, type Run } from './landscape.js';

/** A gap that still looks steep at this width holds a jump, whose two sides are then known. */
const NARROWEST = 2 ** -14;

/**
 * How high the line may rise between two neighbours. Where it bends down, smoothly or in a kink, it stays below the
 * chords of the gaps on either side when those are drawn on.
 */
function ceilingOf(x: readonly number[], y: readonly number[], gap: number): number {
  const slope = (i: number): number => (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
  const width = x[gap + 1] - x[gap];
  // By how much each of those chords passes over the far end of this gap.
  const fromLeft = gap > 0 ? width * (slope(gap - 1) - slope(gap)) : 0;
  const fromRight = gap + 2 < x.length ? width * (slope(gap) - slope(gap + 1)) : 0;
  if (fromLeft <= 0 || fromRight <= 0)
    return Math.max(y[gap] + Math.max(0, fromRight), y[gap + 1] + Math.max(0, fromLeft));
  const crossing = fromRight / (fromLeft + fromRight);
  return Math.max(y[gap], y[gap + 1], y[gap] + crossing * (y[gap + 1] - y[gap] + fromLeft));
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

/**
 * The highest run on the line through `start`, and the height that the line may reach: at most `slack` more. The line
 * `bends` if its first runs have not settled that.
 */
export async function searchLine(
  landscape: Landscape,
  start: Run,
  axis: number,
  height: Height,
  slack: number,
): Promise<{ best: Run; ceiling: number; bends: boolean }> {
  const x = [...new Set(firstPositions(start.point[axis], landscape.dimension))].sort((a, b) => a - b);
  const runs: Run[] = [];
  for (const position of x) runs.push(await landscape.at(start.point.with(axis, position)));
  for (let bends = false; ; bends = true) {
    const y = runs.map(height);
    const ceilings = range(x.length - 1).map((i) => (x[i + 1] - x[i] > NARROWEST ? ceilingOf(x, y, i) : -Infinity));
    const [best, ceiling] = [highest(runs, height), Math.max(...ceilings, ...y)];
    if (ceiling <= height(best) + slack) return { best, ceiling, bends };
    const gap = ceilings.indexOf(ceiling);
    const cut = cutOf(x[gap], x[gap + 1]);
    runs.splice(gap + 1, 0, await landscape.at(start.point.with(axis, cut)));
    x.splice(gap + 1, 0, cut);
  }
}
