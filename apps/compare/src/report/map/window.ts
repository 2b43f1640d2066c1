// Zooms a map onto where its field changes.
import { extent, max } from 'd3-array';
import type { Interval, Lattice, Pair } from './types.js';

/** A change of this part of the largest is worth showing. */
const VISIBLE = 0.04;
const MARGIN = 0.15;

/** An axis is shown whole if the change covers more than this part of it. */
const MOST_OF_THE_BODY = 0.7;

/** `fields` has one entry for each panel. */
export function windowOf(
  whole: Pair<Interval>,
  fields: readonly { readonly lattice: Lattice; readonly values: readonly number[] }[],
): Pair<Interval> {
  const changes = fields.map(({ lattice, values }) => {
    const background = lattice.commonValue(values);
    return values.map((value) => Math.abs(value - background));
  });
  const visible = VISIBLE * (max(changes.flat()) ?? 0);
  const corners = fields.flatMap(({ lattice }, i) => lattice.cornersAround((node) => changes[i][node] > visible));
  const windowAlong = (axis: 0 | 1): Interval => {
    const [start, end] = whole[axis];
    const [from = start, to = end] = extent(corners, (corner) => corner[axis]);
    if (to - from > MOST_OF_THE_BODY * (end - start)) return [start, end];
    return [Math.max(start, from - MARGIN * (to - from)), Math.min(end, to + MARGIN * (to - from))];
  };
  return [windowAlong(0), windowAlong(1)];
}
