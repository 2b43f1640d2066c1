// Places the points of dual reciprocity: each next one is the farthest from all before, in units of the local cell.
import type { Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import { axesOf, lattice, lengthsOf, placeOn, type Frame, type Patch } from '@thermolag/core/potential';

interface Candidate {
  readonly point: Point;
  readonly scaled: Point;
  readonly unit: number;
  /** Squared, from the nearest chosen point. */
  gap: number;
}

/** Points on the boundary are this much nearer each other than those inside. */
const ALONG_BOUNDARY = 0.8;
/** No cell counts as smaller than this part of the body: radial functions cannot be told apart below it. */
const LEAST_UNIT = 0.01;

function candidatesOn(patch: Patch, along: number, frame: Frame, unitAt: (point: Point) => number): Candidate[] {
  const lengths = lengthsOf(patch);
  const counts = lengths.map((length) =>
    Math.ceil(
      (along * length) /
        unitAt(
          placeOn(
            patch,
            lengths.map(() => 0.5),
          ),
        ),
    ),
  );
  return lattice(counts.map((count) => range(count).map((i) => (i + 0.5) / count))).map((u) => {
    const point = placeOn(patch, u);
    return { point, scaled: frame.scaled(point), unit: unitAt(point) / frame.length, gap: Infinity };
  });
}

function shade(candidates: readonly Candidate[], from: Point): void {
  for (const candidate of candidates) {
    let squared = 0;
    for (let axis = 0; axis < from.length; axis++) squared += (candidate.scaled[axis] - from[axis]) ** 2;
    candidate.gap = Math.min(candidate.gap, squared / candidate.unit ** 2);
  }
}

/** Takes candidates until they lie `spacing` apart, or until there are `most`. */
function take(candidates: readonly Candidate[], before: readonly Point[], spacing: number, most: number): Candidate[] {
  for (const point of before) shade(candidates, point);
  const taken: Candidate[] = [];
  while (taken.length < most) {
    const farthest = candidates.reduce((best, candidate) => (candidate.gap > best.gap ? candidate : best));
    if (farthest.gap <= spacing ** 2) break;
    taken.push(farthest);
    shade(candidates, farthest.scaled);
  }
  return taken;
}

function unitOf(cell: Patch, frame: Frame): number {
  const lengths = lengthsOf(cell);
  return Math.max(LEAST_UNIT * frame.length, lengths.reduce((a, b) => a * b) ** (1 / lengths.length));
}

/** About `along` points across each cell, and on the boundary to match. */
export function spreadPoints(
  cells: readonly Patch[],
  elements: readonly Patch[],
  along: number,
  frame: Frame,
): Point[] {
  const inside = cells.flatMap((cell) => {
    const unit = unitOf(cell, frame);
    return candidatesOn(cell, 2 * along, frame, () => unit);
  });
  const middles = cells.map((cell) => ({
    point: placeOn(
      cell,
      range(axesOf(cell.shape)).map(() => 0.5),
    ),
    unit: unitOf(cell, frame),
  }));
  const unitAt = (point: Point): number =>
    middles.reduce(
      (least, { point: middle, unit }) =>
        Math.min(least, Math.max(unit, Math.hypot(...point.map((x, i) => x - middle[i])))),
      Infinity,
    );
  const around = elements.flatMap((element) => candidatesOn(element, 3 * along, frame, unitAt));
  const outer = take(around, [], ALONG_BOUNDARY / along, Infinity);
  const inner = take(
    inside,
    outer.map(({ scaled }) => scaled),
    1 / along,
    Infinity,
  );
  return [...outer, ...inner].map(({ point }) => point);
}

/** As in the papers: the nodes of the boundary, and `count` evenly spread points inside. */
export function countedPoints(cells: readonly Patch[], nodes: readonly Point[], count: number, frame: Frame): Point[] {
  const measure = cells.reduce((sum, cell) => sum + lengthsOf(cell).reduce((a, b) => a * b), 0);
  const unit = (measure / (count + 1)) ** (1 / nodes[0].length);
  const inside = cells.flatMap((cell) => candidatesOn(cell, 3, frame, () => unit));
  const inner = take(
    inside,
    nodes.map((node) => frame.scaled(node)),
    0,
    count,
  );
  return [...nodes, ...inner.map(({ point }) => point)];
}
