// The steps of a problem with inertia.
import type { Problem, Resolution } from '@thermolag/core';
import { largestIn } from '@thermolag/core/potential';
import type { System } from '../system.js';
import type { History } from './history.js';
import { stretchesOf, type Input } from './inputs.js';
import type { Leg } from './waves.js';

/** On level 0 and for a tolerance of 1e-2: steps in the time in which the loads change. Each level adds a half. */
const [STEPS, GROWTH] = [6, 1.5];
const LEAST_STEPS = 3;

/** Longer legs are not stepped finely for the sake of a body's ringing. */
const MOST_TRANSITS = 50;

/** The shortest time in which the data change, as far as their jumps, kinks and peaks tell. */
export function paceOf(problem: Problem): number {
  const lengths = stretchesOf(problem).map(({ from, to, width }) => (width < Infinity ? 2 * width : to - from));
  // The last stretch is cut short by the end.
  return lengths.slice(0, -1).reduce((least, length) => Math.min(least, length), problem.time!.end / 3);
}

/** A step that is not much shorter than a wave's way through the body damps the ringing on all levels alike, which `hidden` says. */
export function legsOf(
  { space, laws }: System,
  inputs: readonly Input[],
  { level, tolerance }: Resolution,
): { legs: Leg[]; hidden: History['hidden'] } {
  const { problem } = space.setting;
  const { end } = problem.time!;
  const slowness = laws.reduce((most, { density, shear }) => Math.max(most, Math.sqrt(density / shear)), 0);
  const transit = space.domain.size * slowness;
  const ofLoads = inputs.reduce(
    (least, { signal }) => signal.spans.reduce((own, { from, to }) => Math.min(own, 4 * (to - from)), least),
    paceOf(problem),
  );
  const pace = Math.max(ofLoads, paceOf(problem) / 16);
  const followed = end < MOST_TRANSITS * transit ? Math.min(pace, transit) : pace;
  const step = (followed * Math.min(1, tolerance / 1e-2) ** (1 / 6)) / STEPS / GROWTH ** level;
  const starts = stretchesOf(problem).flatMap(({ from, abrupt }) => (abrupt ? from : []));
  const legs = starts.map((from, i) => {
    const to = starts[i + 1] ?? end;
    return { from, to, steps: Math.ceil(Math.max(LEAST_STEPS * GROWTH ** level, (to - from) / step) - 1e-9) };
  });
  if (step <= transit / STEPS) return { legs, hidden: undefined };
  const jump = largestIn(inputs.map(({ signal }) => largestIn(signal.jumps())));
  const cause =
    'The steps are too long for the ringing of the body. Shorten the time, or set "inertia: false" for the mean motion.';
  return { legs, hidden: { error: Math.min(1, Math.max(jump, transit / pace)), cause } };
}
