// The least and the greatest value of every output over the cube.
import { range } from '@thermolag/core/internal';
import { highest, type Height, type Landscape, type Run } from './landscape.js';
import { searchLine } from './lines.js';
import { followRidge } from './ridge.js';
import { sobolSequence } from './sequence.js';

/** With more axes, only the corners to which the slopes at the centre point are solved. */
const MOST_FOR_ALL_CORNERS = 8;

/** Of one height, the other hills that are looked at. */
const MOST_RIVALS = 3;

export function cornersOf(dimension: number): number[][] {
  if (dimension > MOST_FOR_ALL_CORNERS) return [0, 1].map((end) => range(dimension).map(() => end));
  return range(2 ** dimension).map((bits) => range(dimension).map((axis) => (bits >> axis) & 1));
}

export function heightsOf(landscape: Landscape): Height[] {
  return range(landscape.all[0].values.length).flatMap((output) => {
    const scale = landscape.scaleOf(output);
    return scale > 0 && scale < Infinity
      ? [1, -1].map((sign) => (run: Run) => (sign * run.values[output]) / scale)
      : [];
  });
}

async function visit(landscape: Landscape, points: readonly (readonly number[])[]): Promise<Run[]> {
  const runs: Run[] = [];
  for (const point of points) runs.push(await landscape.at(point));
  return runs;
}

export async function visitCorners(landscape: Landscape): Promise<void> {
  const { dimension } = landscape;
  const corners = cornersOf(dimension);
  // Opposite corners follow each other, for a budget that ends early.
  await visit(
    landscape,
    corners.flatMap((corner, i) => [corner, corners[corners.length - 1 - i]]),
  );
  if (dimension <= MOST_FOR_ALL_CORNERS) return;
  const centre = range(dimension).map(() => 0.5);
  const lows = await visit(
    landscape,
    centre.map((_, axis) => centre.with(axis, 0)),
  );
  const highs = await visit(
    landscape,
    centre.map((_, axis) => centre.with(axis, 1)),
  );
  const pointedTo = (height: Height): number[] => lows.map((low, axis) => Number(height(highs[axis]) > height(low)));
  await visit(landscape, heightsOf(landscape).map(pointedTo));
}

/** Each run's nearest others. */
function neighboursOf(runs: readonly Run[], among: readonly Run[], count: number): Run[][] {
  return runs.map(({ point }) =>
    among
      .map((other) => ({ other, distance: Math.hypot(...point.map((u, axis) => u - other.point[axis])) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(1, count + 1)
      .map(({ other }) => other),
  );
}

/** The earliest run that is about as high as any. Outputs that start from the same run share their lines. */
function firstOfHighest(runs: readonly Run[], height: Height, slack: number): Run {
  const most = height(highest(runs, height));
  return runs.find((run) => height(run) >= most - slack)!;
}

/** A higher run on a line through this one or along a ridge; or else the sum of what the lines may still hold. */
async function stepUp(landscape: Landscape, from: Run, height: Height, slack: number): Promise<Run | number> {
  // An axis that stands at an end mostly stays there, and is looked at once the others have settled.
  const isAtEnd = (axis: number): number => Number(Number.isInteger(from.point[axis]));
  const [inner, loose]: number[][] = [[], []];
  let left = 0;
  for (const axis of range(landscape.dimension).sort((a, b) => isAtEnd(a) - isAtEnd(b))) {
    const { best, ceiling, bends } = await searchLine(landscape, from, axis, height, slack);
    if (height(best) > height(from) + slack / 2) return best;
    left += ceiling - height(from);
    if (!isAtEnd(axis)) inner.push(axis);
    if (!isAtEnd(axis) || bends) loose.push(axis);
  }
  // A line that bends at its end may cross a ridge that leads back inside.
  const follow = (free: number[]): Promise<Run | undefined> => followRidge(landscape, from, free, height, slack / 2);
  return (await follow(inner)) ?? (await follow(loose)) ?? left;
}

/** The top of the hill, and a ceiling for it that is within the tolerance. */
async function climb(
  landscape: Landscape,
  start: Run,
  height: Height,
  tolerance: number,
): Promise<{ top: Run; ceiling: number }> {
  for (let [top, slack] = [start, (2 * tolerance) / 3]; ;) {
    const step = await stepUp(landscape, top, height, slack);
    if (typeof step !== 'number') top = step;
    else if (step <= tolerance) return { top, ceiling: height(top) + step };
    else slack /= 2;
  }
}

/**
 * Call it after `visitCorners`. It spreads points over the interior, and climbs for every bound from the best run so
 * far, and from the best of those that a valley parts from it. It returns what may be left to gain, at most `tolerance`.
 */
export async function searchInterior(landscape: Landscape, tolerance: number): Promise<number> {
  const { dimension } = landscape;
  if (dimension === 0) return 0;
  const slack = tolerance / 4;
  // A single axis is scanned whole by the search along it.
  const count = dimension === 1 ? 0 : 2 ** Math.ceil(Math.log2(10 * dimension));
  const spread = [range(dimension).map(() => 0.5), ...range(count).map(sobolSequence(dimension, -1))];
  const [corners, inner] = [await visit(landscape, cornersOf(dimension)), await visit(landscape, spread)];
  const scouts = [...corners, ...inner];
  // A high corner must not hide a hill beside it.
  const neighbours = [...neighboursOf(corners, scouts, 2 * dimension), ...neighboursOf(inner, inner, 2 * dimension)];
  let left = 0;
  for (const height of heightsOf(landscape)) {
    let { top, ceiling } = await climb(landscape, firstOfHighest(landscape.all, height, slack), height, tolerance);
    const hills = scouts.filter((run, i) => neighbours[i].every((other) => height(other) < height(run)));
    for (const rival of hills.sort((a, b) => height(b) - height(a)).slice(0, MOST_RIVALS)) {
      // The top is rounded, so that outputs with nearly the same one share this solve.
      const between = await landscape.at(rival.point.map((u, axis) => (u + Math.round(8 * top.point[axis]) / 8) / 2));
      if (height(between) > Math.min(height(rival), height(top)) - slack && height(between) <= ceiling) continue;
      const other = await climb(landscape, highest([rival, between], height), height, tolerance);
      [top, ceiling] = [highest([top, other.top], height), Math.max(ceiling, other.ceiling)];
    }
    left = Math.max(left, ceiling - height(top));
  }
  return left;
}
