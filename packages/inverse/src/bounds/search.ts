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
    return scale > 0 && scale < Infinity ? [1, -1].map((sign) => (run: Run) => (sign * run.values[output]) / scale) : [];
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
  await visit(landscape, corners.flatMap((corner, i) => [corner, corners[corners.length - 1 - i]]));
  if (dimension <= MOST_FOR_ALL_CORNERS) return;
  const centre = range(dimension).map(() => 0.5);
  const lows = await visit(landscape, centre.map((_, axis) => centre.with(axis, 0)));
  const highs = await visit(landscape, centre.map((_, axis) => centre.with(axis, 1)));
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

/** Goes up along one axis after another until none leads higher. The ceiling adds up what each may still hold. */
async function climb(landscape: Landscape, start: Run, height: Height, slack: number): Promise<{ top: Run; ceiling: number }> {
  for (let top = start; ; ) {
    const before = top;
    let left = 0;
    for (let axis = 0; axis < landscape.dimension; axis++) {
      const { best, ceiling } = await searchLine(landscape, top, axis, height, slack / 2);
      if (height(best) > height(top) + slack / 2) top = best;
      left += ceiling - height(top);
    }
    top = (await followRidge(landscape, top, height, slack)) ?? top;
    if (top === before) return { top, ceiling: height(top) + left };
  }
}

/**
 * Call it after `visitCorners`. It spreads points over the interior, and climbs for every bound from the best run so
 * far, and from the best of those that a valley parts from it. It returns what may be left to gain, at most `tolerance`.
 */
export async function searchInterior(landscape: Landscape, tolerance: number): Promise<number> {
  const { dimension } = landscape;
  if (dimension === 0) return 0;
  const slack = tolerance / dimension;
  // A single axis is scanned whole by the search along it.
  const count = dimension === 1 ? 0 : 2 ** Math.ceil(Math.log2(10 * dimension));
  const spread = [range(dimension).map(() => 0.5), ...range(count).map(sobolSequence(dimension, -1))];
  const [corners, inner] = [await visit(landscape, cornersOf(dimension)), await visit(landscape, spread)];
  const scouts = [...corners, ...inner];
  // A high corner must not hide a hill beside it.
  const neighbours = [...neighboursOf(corners, scouts, 2 * dimension), ...neighboursOf(inner, inner, 2 * dimension)];
  let left = 0;
  for (const height of heightsOf(landscape)) {
    let { top, ceiling } = await climb(landscape, highest(landscape.all, height), height, slack);
    const hills = scouts.filter((run, i) => neighbours[i].every((other) => height(other) < height(run)));
    for (const rival of hills.sort((a, b) => height(b) - height(a)).slice(0, MOST_RIVALS)) {
      const between = await landscape.at(rival.point.map((u, axis) => (u + top.point[axis]) / 2));
      if (height(between) > Math.min(height(rival), height(top)) - slack && height(between) <= ceiling) continue;
      const other = await climb(landscape, highest([rival, between], height), height, slack);
      [top, ceiling] = [highest([top, other.top], height), Math.max(ceiling, other.ceiling)];
    }
    left = Math.max(left, ceiling - height(top));
  }
  return left;
}
