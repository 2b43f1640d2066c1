// Zooms a map onto where its field changes.
import { bisectCenter, max, median } from 'd3-array';
import { gridPoints } from '../../sampling.js';
import { evenlySpaced } from '../trace.js';
import type { Interval, Pair } from './types.js';

/** A change of this part of the largest is worth showing. */
const VISIBLE = 0.04;
const MARGIN = 0.15;

/** An axis is shown whole if the change covers more than this part of it. */
const MOST_OF_THE_BODY = 0.7;

const endsOf = (nodes: readonly number[]): Interval => [nodes[0], nodes[nodes.length - 1]];

/** The value that most of the body has, if the change is confined to a small part. */
function backgroundOf(nodes: Pair<readonly number[]>, values: readonly number[]): number {
  const evenly = nodes.map((along) => evenlySpaced(...endsOf(along), 6).map((at) => bisectCenter(along, at)));
  return median(gridPoints(evenly), ([i, j]) => values[i + j * nodes[0].length]) ?? 0;
}

/** `fields` has the values at the nodes, row after row, for each panel. */
export function windowOf(nodes: Pair<readonly number[]>, fields: readonly (readonly number[])[]): Pair<Interval> {
  const changes = fields.map((values) => {
    const background = backgroundOf(nodes, values);
    return values.map((value) => Math.abs(value - background));
  });
  const visible = VISIBLE * (max(changes.flat()) ?? 0);
  const indices = gridPoints(nodes.map((along) => [...along.keys()]));
  const changed = indices.filter((_, k) => changes.some((change) => change[k] > visible));
  const windowAlong = (axis: 0 | 1): Interval => {
    const along = nodes[axis];
    const [start, end] = endsOf(along);
    const used = [...new Set(changed.map((index) => index[axis]))];
    if (used.length === 0) return [start, end];
    const [from, to] = [along[Math.min(...used) - 1] ?? start, along[Math.max(...used) + 1] ?? end];
    if (to - from > MOST_OF_THE_BODY * (end - start)) return [start, end];
    return [Math.max(start, from - MARGIN * (to - from)), Math.min(end, to + MARGIN * (to - from))];
  };
  return [windowAlong(0), windowAlong(1)];
}
