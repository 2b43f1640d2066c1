// The gradient method of Majchrzak, Turchan and Jasinski (2018), section 3.
import { InputError, type ProbeValues, type Problem, type Solution } from '@thermolag/core';
import { bisect, checkName, DOSES, promisedScale, sameTime } from '@thermolag/core/internal';
import { errorOf, homeFinely, homeRoughly, type Attempt, type Trial } from './homing.js';
import { slopesAt, type Framing } from './sensitivities.js';
import { Trials, type SearchResult, type SearchSettings } from './trials.js';

/** Values of one field that a solution is to have, in SI. */
export interface Measurements {
  readonly field: string;
  /** Increasing; empty for a steady state. */
  readonly times: readonly number[];
  /** For each of some probes of the problem, one value for each time. Null where there is none. */
  readonly probes: Readonly<Record<string, readonly (number | null)[]>>;
}

export interface Identification extends SearchResult {
  readonly field: string;
  /** The number of values that were matched. */
  readonly count: number;
  /** The root of the sum of the squared residuals, over that of the values' changes from the start. */
  readonly misfit: number;
}

interface Term {
  readonly wanted: number;
  readonly found: number;
  /** By the parameter: of the logarithm for a dose, and otherwise of the value. */
  readonly slope: number;
}

interface Fit extends Trial {
  readonly solution: Solution;
  readonly terms: readonly Term[];
}

const key = '--match';

/** A larger misfit draws a warning. */
const POOR_MATCH = 0.1;

const sum = (terms: readonly Term[], of: (term: Term) => number): number =>
  terms.reduce((all, term) => all + of(term), 0);

/**
 * The step to the least of S = Σ (A - A_m)², eq. (14). With A linear in the parameter, eq. (18), that is eq. (20). A dose
 * is close to exponential in it, and from above eq. (20) then gains a factor of e in each iteration. So a dose is expanded as
 * A exp(V ΔI / A) instead, which has the same value, the same derivative V, and the same solution of eq. (15).
 */
function stepOf(terms: readonly Term[], isDose: boolean, size: number): number {
  if (!isDose)
    return sum(terms, ({ wanted, found, slope }) => (wanted - found) * slope) / sum(terms, ({ slope }) => slope ** 2);
  const descent = (step: number): number =>
    sum(terms, ({ wanted, found, slope }) => {
      const dose = found && found * Math.exp(slope * step);
      return (wanted - dose) * dose * slope;
    });
  const direction = Math.sign(descent(0));
  if (direction === 0) return 0;
  const descends = (step: number): boolean => direction * descent(step) > 0;
  let far = 1e-6 * size * direction;
  while (descends(far) && Math.abs(far) < 1e3 * size) far *= 2;
  return descends(far) ? far : bisect(descends, 0, far)[0];
}

function check(problem: Problem, { times, probes }: Measurements): void {
  const fail = (fault: string, remedy: string): never => {
    throw new InputError(fault, remedy, { key });
  };
  if (problem.vessels) fail('A problem with vessels has no times to match values at.', 'Use --reach.');
  if (!problem.time !== (times.length === 0))
    fail('The values and the problem disagree on whether it is steady.', 'Give times exactly where it has "time".');
  const end = problem.time?.end ?? 0;
  times.forEach((time, i) => {
    if (!(time >= 0 && (i === 0 || time > times[i - 1])))
      fail(`The time ${time} s is out of order.`, 'Let the times rise from 0.');
    if (time > end && !sameTime(time, end))
      fail(`The time ${time} s is past the problem's end, ${end} s.`, 'Raise time.end.');
  });
  for (const [probe, values] of Object.entries(probes)) {
    checkName(probe, Object.keys(problem.output.probes), 'probe', key);
    if (
      values.length !== Math.max(1, times.length) ||
      values.some((value) => value !== null && !Number.isFinite(value))
    )
      fail(`The values of "${probe}" do not fit the times.`, 'Give one number, or null, for each time.');
  }
  if (
    Object.values(probes)
      .flat()
      .every((value) => value === null)
  )
    fail('There is no value to match.', 'Give at least one.');
}

function termsOf({ field, probes }: Measurements, found: ProbeValues, slopes: ProbeValues): Term[] {
  return Object.entries(probes).flatMap(([probe, values]) =>
    values.flatMap((wanted, i) =>
      wanted === null ? [] : { wanted, found: found[probe][field][i], slope: slopes[probe][field][i] },
    ),
  );
}

/** The value of a parameter whose solution comes closest to the measurements, by least squares. */
export async function identifyByGradient(
  problem: Problem,
  measurements: Measurements,
  settings: SearchSettings,
): Promise<Identification> {
  const trials = new Trials(problem, settings);
  check(problem, measurements);
  const { field, times } = measurements;
  const names = Object.keys(measurements.probes);
  const isDose = DOSES.has(field);
  const frame: Framing = (whole) => ({
    ...whole,
    ...(whole.time && { time: { end: Math.max(whole.time.end, times[times.length - 1]) } }),
    output: { times, probes: Object.fromEntries(names.map((name) => [name, whole.output.probes[name]])) },
  });
  const attempt: Attempt<Fit> = async (value, accuracy) => {
    const solution = await trials.solve(frame(trials.at(value)), accuracy);
    for (const name of names)
      checkName(field, Object.keys(solution.probes[name]), `field at "${name}" named`, '--field');
    const terms = termsOf(measurements, solution.probes, await slopesAt(trials, value, frame, solution.resolution));
    if (terms.every(({ slope }) => slope === 0)) {
      const fault = `At ${trials.describe(value)}, the values to match do not depend on ${settings.vary}.`;
      throw new InputError(fault, 'Vary another parameter, or start elsewhere with --set.', { key: '--vary' });
    }
    const size = trials.domain.sizeAt(value);
    const step = stepOf(terms, isDose, size);
    // By eq. (20), errors of at most 1 in the values move the parameter by at most Σ |V| / Σ V².
    const V = ({ found, slope }: Term): number => (isDose ? found * slope : slope);
    const leverage = sum(terms, (term) => Math.abs(V(term))) / sum(terms, (term) => V(term) ** 2);
    const gain = (promisedScale(field, solution.scales) * leverage) / size;
    return { value, side: step > 0, step, gain, error: solution.errorEstimate, solution, terms };
  };

  const rough = await homeRoughly(trials, attempt);
  const fine = await homeFinely(trials, attempt, rough.tried[rough.tried.length - 1]);
  const tried = [...rough.tried, ...(fine?.tried ?? [])];
  const { value, solution, terms } = tried[tried.length - 1];
  if (fine?.outcome === 'nowhere') {
    const edge = fine.deadEnd ? `the problem has no solution (${fine.deadEnd.reason})` : 'the range ends.';
    const fault = `The target cannot be reached: the match improves up to ${trials.describe(value)}, where ${edge}`;
    throw new InputError(fault, 'Check the values and their units, or give a wider --range.', { key });
  }
  const rest = isDose ? 0 : (problem.initial?.temperature.constant ?? 0);
  const squares = sum(terms, ({ wanted, found }) => (found - wanted) ** 2);
  const misfit =
    squares &&
    Math.sqrt(
      squares /
        Math.max(
          sum(terms, ({ wanted }) => (wanted - rest) ** 2),
          squares,
        ),
    );
  const poor = `The best match is off by ${Math.round(100 * misfit)} %: no value of ${settings.vary} near it gives these values.`;
  const found = { value, iterates: tried.map((trial) => trial.value), error: fine ? errorOf(fine) : Infinity };
  return { ...trials.report(found, [solution], misfit > POOR_MATCH ? [poor] : []), field, count: terms.length, misfit };
}
