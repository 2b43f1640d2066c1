// A box with the values of a level function at its corners. The set of interest is where the level is 0 or more.
import type { Point } from '../problem/geometry-types.js';

export type LevelFunction = (point: Point) => number;

export interface Span {
  readonly from: number;
  readonly to: number;
  /** The last coordinate that reads this side of an interface. */
  readonly last: number;
}

export interface Cell {
  readonly spans: readonly Span[];
  /** Bit i of a corner's index is set where it lies at the upper end of axis i. */
  readonly levels: readonly number[];
  /** How far the level within may stray from the multilinear interpolant of the corners. */
  readonly slack: number;
}

const isUpper = (corner: number, axis: number): boolean => ((corner >> axis) & 1) === 1;

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function createCell(level: LevelFunction, spans: readonly Span[]): Cell {
  const levels = Array.from({ length: 2 ** spans.length }, (_, corner) =>
    level(spans.map(({ from, to, last }, axis) => Math.min(last, isUpper(corner, axis) ? to : from))),
  );
  return { spans, levels, slack: Infinity };
}

/** Whether the level may change sign in it. */
export function isInDoubt({ levels, slack }: Cell): boolean {
  return Math.min(...levels) - slack < 0 && Math.max(...levels) + slack >= 0;
}

/** Halves a cell along every axis. The parts stray a quarter as far as the whole is seen to; half is allowed for. */
export function split(level: LevelFunction, whole: Cell): Cell[] {
  const parts = whole.levels.map((_, part) =>
    createCell(
      level,
      whole.spans.map((span, axis) => ({ ...span, [isUpper(part, axis) ? 'from' : 'to']: (span.from + span.to) / 2 })),
    ),
  );
  // Corner b of part a lies midway between the corners a and b of the whole.
  const midway = (a: number, b: number): number =>
    mean(whole.levels.filter((_, corner) => ((corner ^ a) & (corner ^ b)) === 0));
  const strays = parts.flatMap(({ levels }, a) => levels.map((value, b) => Math.abs(value - midway(a, b))));
  const slack = Math.max(...strays) / 2;
  return parts.map((part) => ({ ...part, slack }));
}

/** The part of a simplex in which the linear function with these corner values is 0 or more. */
export function simplexFraction(levels: readonly number[]): number {
  const [inner, outer] = [levels.findIndex((value) => value >= 0), levels.findIndex((value) => value < 0)];
  if (inner < 0 || outer < 0) return inner < 0 ? 0 : 1;
  const share = levels[inner] / (levels[inner] - levels[outer]);
  const without = (corner: number): number => simplexFraction(levels.toSpliced(corner, 1));
  return share * without(outer) + (1 - share) * without(inner);
}

/** The part of a cell that lies in the set. Each path along edges to the opposite corner spans one of its equal simplices. */
export function fractionInside({ spans, levels }: Cell): number {
  if (levels.every((value) => value >= 0 === levels[0] >= 0)) return levels[0] >= 0 ? 1 : 0;
  const along = (path: readonly number[]): number => {
    const corner = path[path.length - 1];
    const onward = [...spans.keys()].filter((axis) => !isUpper(corner, axis));
    if (onward.length === 0) return simplexFraction(path.map((visited) => levels[visited]));
    return mean(onward.map((axis) => along([...path, corner | (1 << axis)])));
  };
  return along([0]);
}

/** The part of a cell that its slack could put on either side. */
export function fractionInDoubt(cell: Cell): number {
  const raisedBy = (amount: number): number =>
    fractionInside({ ...cell, levels: cell.levels.map((value) => value + amount) });
  return raisedBy(cell.slack) - raisedBy(-cell.slack);
}

/** The largest `direction` × coordinate of the set on the cell's edges, by the secant; -Infinity if it misses them. */
export function reachOf({ spans, levels }: Cell, axis: number, direction: 1 | -1): number {
  const { from, to } = spans[axis];
  const reaches = levels.map((value, corner) => {
    if (value < 0) return -Infinity;
    const [here, there] = isUpper(corner, axis) ? [to, from] : [from, to];
    const opposite = levels[corner ^ (1 << axis)];
    const root = opposite < 0 ? here + ((there - here) * value) / (value - opposite) : here;
    return Math.max(direction * here, direction * root);
  });
  return Math.max(...reaches);
}
