// A first guess of the time zeros. Where the model's curve and the measured one do not overlap, no derivative leads
// from one to the other, so the curve is slid along the trace.
import type { Response } from './forward.js';
import { normOf } from './lists.js';
import type { Target } from './request.js';
import { bestGain, signalOf } from './signal.js';
import type { Unknown } from './unknowns.js';

const MOST_CANDIDATES = 200;

/** The other first guesses may be poor too, so a shift counts only if it cuts the residuals to this part. */
const CLEARLY_BETTER = 0.7;

/** The same response, `delay` later. It is joined by straight lines, and keeps its last value. */
function delayed({ times, timeZero }: Target, response: Response, delay: number): Response {
  let next = 0;
  const changes = times.map((time) => {
    const at = time - delay;
    if (at <= timeZero) return 0;
    while (times[next] < at) next++;
    if (next === times.length) return response.changes[next - 1];
    const [from, before] = times[next - 1] > timeZero ? [times[next - 1], response.changes[next - 1]] : [timeZero, 0];
    return before + ((at - from) / (times[next] - from)) * (response.changes[next] - before);
  });
  return { ...response, changes };
}

function bestDelay(target: Target, response: Response): number {
  const { times, values, timeZero } = target;
  const missOf = (shifted: Response): number =>
    normOf(signalOf(shifted, bestGain(target, shifted)).map((value, i) => value - values[i]));
  let [best, least] = [0, CLEARLY_BETTER * missOf(response)];
  for (let i = 0; times[i] < times[times.length - 1]; i += Math.ceil(times.length / MOST_CANDIDATES)) {
    const miss = missOf(delayed(target, response, times[i] - timeZero));
    if (miss < least) [best, least] = [times[i] - timeZero, miss];
  }
  return best;
}

/** The coordinates from which to search, given the responses at the first guesses. */
export function alignedStart(
  targets: readonly Target[],
  unknowns: readonly Unknown[],
  responses: readonly Response[],
): number[] {
  return unknowns.map(({ trace, slopeAt }) =>
    trace === undefined ? 0 : bestDelay(targets[trace], responses[trace]) / slopeAt(0),
  );
}
