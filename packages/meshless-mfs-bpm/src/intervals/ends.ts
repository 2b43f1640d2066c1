// A problem with interval parameters, as the two problems at their ends.
import type { Problem } from '@thermolag/core';
import { withParameters } from '@thermolag/core/internal';
import { isLayered } from '@thermolag/core/toolkit';
import { atEachEnd, type Pair } from './arithmetic.js';

/** Of a range's width. An end of exactly 0 or 1 would drop out of its formulas, and the two ends would not match. */
const INWARD = 1e-9;

export function endsOf(problem: Problem, ranges: Readonly<Record<string, Pair<number>>>): Pair<Problem> {
  return atEachEnd((end) => {
    const inside = (range: Pair<number>): number => range[end] + INWARD * (range[1 - end] - range[end]);
    return withParameters(
      problem,
      Object.fromEntries(Object.entries(ranges).map(([name, range]) => [name, inside(range)])),
    );
  });
}

/** For planning points and steps: it has the pulses and the lengths of both ends' sources. */
export function spanning([low, high]: Pair<Problem>): Problem {
  return { ...high, sources: [...high.sources, ...low.sources] };
}

function shapeOf({ geometry }: Problem): unknown {
  if (isLayered(geometry))
    return [geometry.extent, geometry.layers.map(({ to, contactResistance }) => [to, !contactResistance])];
  return geometry.shape === 'mesh' ? geometry.unit : [geometry.outline, geometry.holes, geometry.height];
}

/** What the ends must share, beyond what the method asks of each. */
export function whyNotTheseEnds(ends: Pair<Problem>): string | undefined {
  const differs = (part: (problem: Problem) => unknown): boolean =>
    JSON.stringify(part(ends[0])) !== JSON.stringify(part(ends[1]));
  if (differs(shapeOf)) return 'its points are real, so the shape of the body cannot be an interval';
  if (differs(({ output }) => output)) return 'it reads intervals only at real probes and times';
  if (ends[0].time && ends[0].initial?.rate) return 'it takes no initial rate with intervals';
  return undefined;
}
