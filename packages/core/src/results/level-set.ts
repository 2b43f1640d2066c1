// Measures the part of a body in which a level function is 0 or more, whatever its shape and number of pieces.
import { metricOf } from '../mesh/metric.js';
import type { LayeredGeometry } from '../problem/geometry-types.js';
import { createCell, fractionInDoubt, fractionInside, isInDoubt, reachOf, split } from './cell.js';
import type { Cell, LevelFunction, Span } from './cell.js';
import type { SamplingAxis } from './sampling.js';

export interface LevelSet {
  readonly volume: number;
  /** One interval for each coordinate; null for an empty set. */
  readonly bounds: readonly (readonly [number, number])[] | null;
}

/** Bisection ends when no more than this part of the volume is in doubt, or the cells are too many or too small. */
const DOUBT = { withExtrapolation: 1e-2, without: 1e-3 };
const MOST_CELLS = 600;
const MOST_HALVINGS = 20;

function firstCells(level: LevelFunction, axes: readonly SamplingAxis[]): Cell[] {
  let boxes: Span[][] = [[]];
  for (const { nodes, reads } of axes) {
    const spans = nodes.slice(1).map((to, i) => ({ from: nodes[i], to, last: reads[i + 1] }));
    boxes = boxes.flatMap((box) => spans.filter(({ from, to }) => from < to).map((span) => [...box, span]));
  }
  return boxes.map((spans) => createCell(level, spans));
}

function volumeOf(geometry: LayeredGeometry, cells: readonly Cell[], fraction = fractionInside): number {
  const whole = ({ spans }: Cell): number =>
    spans.reduce((product, { from, to }, axis) => product * metricOf(geometry, axis).measure(from, to), 1);
  return cells.reduce((sum, cell) => sum + fraction(cell) * whole(cell), 0);
}

/** The coordinate at which the set ends in one direction. The outermost cells are halved again, once for each axis. */
function boundOf(level: LevelFunction, cells: readonly Cell[], axis: number, direction: 1 | -1): number {
  const outermost = (among: readonly Cell[]): { cell: Cell; reach: number }[] =>
    among
      .map((cell) => ({ cell, reach: reachOf(cell, axis, direction) }))
      .filter(({ reach }) => reach > -Infinity)
      .sort((a, b) => b.reach - a.reach)
      // As many as share an edge.
      .slice(0, 2 ** (cells[0].spans.length - 1));
  let best = outermost(cells);
  for (let i = 0; i < cells[0].spans.length; i++) {
    const { from, to } = best[0].cell.spans[axis];
    const endsAtFace = [from, to].includes(direction * best[0].reach);
    if (endsAtFace) break;
    best = outermost(best.flatMap(({ cell }) => split(level, cell)));
  }
  return direction * best[0].reach;
}

/** Bisects every cell in which the level may have a root, and places the roots in the last cells by the secant. */
export function measureLevelSet(
  level: LevelFunction,
  geometry: LayeredGeometry,
  axes: readonly SamplingAxis[],
): LevelSet {
  // Along a curve or a surface the error is evenly of second order, and Richardson's extrapolation removes most of it.
  const extrapolates = axes.length > 1;
  const doubt = extrapolates ? DOUBT.withExtrapolation : DOUBT.without;
  let inside: Cell[] = [];
  let doubtful = firstCells(level, axes);
  let [before, volume] = [0, 0];
  for (let halvings = 1; halvings <= MOST_HALVINGS; halvings++) {
    const parts = doubtful.flatMap((cell) => split(level, cell));
    inside = inside.concat(parts.filter((cell) => !isInDoubt(cell) && cell.levels[0] >= 0));
    doubtful = parts.filter(isInDoubt);
    [before, volume] = [volume, volumeOf(geometry, inside) + volumeOf(geometry, doubtful)];
    const isSettled = doubtful.length > MOST_CELLS || volumeOf(geometry, doubtful, fractionInDoubt) <= doubt * volume;
    if (isSettled && halvings > 1) break;
  }
  const cells = [...inside, ...doubtful];
  if (extrapolates)
    volume = Math.min(
      volume + (volume - before) / 3,
      volumeOf(geometry, cells, () => 1),
    );
  if (!(volume > 0)) return { volume: 0, bounds: null };
  return { volume, bounds: axes.map((_, axis) => [boundOf(level, cells, axis, -1), boundOf(level, cells, axis, 1)]) };
}
