import { boundsOf } from '../geometry/sample.js';
import type { Quantity, Span, State } from '../problem/quantity.js';
import type { Problem } from '../problem/types.js';

/** A spot that moves is followed along its path in this many steps. */
const MOMENTS = 8;

/** Centres closer than this part of a range are one. */
const SAME_PLACE = 1e-7;

/**
 * States in the middle of a value's spots, so that lines through them meet what all other lines may miss. `state`
 * gives the fields, and any coordinate that does not matter to a spot.
 */
export function spotsOf({ geometry, time }: Problem, value: Quantity, state: State): State[] {
  const inSpace = value.variables.filter((name) => (geometry.coordinates as readonly string[]).includes(name));
  const end = value.variables.includes('t') ? time?.end : undefined;
  if (!value.centres || inSpace.length + (end ? 1 : 0) < 2) return [];
  const { low, high } = boundsOf(geometry);
  const space = geometry.coordinates
    .map((variable, axis): Span => ({ variable, from: low[axis], to: high[axis] }))
    .filter(({ variable }) => inSpace.includes(variable));
  const all: Span[] = end ? [...space, { variable: 't', from: 0, to: end }] : space;
  const moments = end ? Array.from({ length: MOMENTS + 1 }, (_, i) => ({ ...state, t: (i * end) / MOMENTS })) : [];
  const found = [...value.centres(all, state), ...moments.flatMap((moment) => value.centres?.(space, moment) ?? [])];
  const keyOf = (centre: State): string =>
    all.map(({ variable, from, to }) => Math.round((centre[variable] - from) / (to - from) / SAME_PLACE)).join();
  return [...new Map(found.map((centre) => [keyOf(centre), centre])).values()];
}
