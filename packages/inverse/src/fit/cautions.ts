// What a user should know before trusting the values of a fit.
import type { Estimate, Estimates } from './estimates.js';
import { dot } from './lists.js';
import { byTrace, type Trial } from './misfit.js';
import type { Target } from './request.js';

/** Two values are confused where they correlate beyond the first number, or beyond the second and are both loose. */
const LOCKED = 0.999;
const CORRELATED = 0.95;

/** Of the standard error to the value, for each of such a pair and for a value alone. */
const LOOSE_IN_PAIR = 0.2;
const LOOSE = 0.5;

const brief = (value: number): string => String(Number(value.toPrecision(2)));

function listed(estimates: readonly Estimate[]): string {
  const names = estimates.map(({ name }) => `"${name}"`);
  return `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

/** A baseline or a time zero has no size of its own. */
function looseness({ adjustment, fitted }: Estimate): number {
  const hasSize = adjustment === undefined || adjustment === 'amplitude';
  return hasSize && fitted.standardError ? fitted.standardError / Math.abs(fitted.value) : 0;
}

function idleness({ name, growth }: Estimate): string {
  return growth < 1
    ? `The data favour "${name}" = 0: it has shrunk until it has no effect on the signal.`
    : `"${name}" has no effect on the signal, so the data say nothing of it. Fix it, or start from other values.`;
}

function confusions({ all, correlations, open }: Estimates): string[] {
  const remedy = 'Fix one of them, or add a trace that depends on them differently.';
  const groups = open.map((group) =>
    group.length === 1
      ? idleness(all[group[0]])
      : `The data cannot tell ${listed(group.map((j) => all[j]))} apart: only a combination of them is determined. ${remedy}`,
  );
  const known = [...all.keys()].filter((j) => all[j].fitted.standardError !== null);
  const pairs = known.flatMap((i) =>
    known.flatMap((j) => {
      const correlation = correlations[i][j] ?? 0;
      const limit = Math.min(looseness(all[i]), looseness(all[j])) > LOOSE_IN_PAIR ? CORRELATED : LOCKED;
      if (j <= i || Math.abs(correlation) <= limit) return [];
      return `The data cannot tell ${listed([all[i], all[j]])} apart well: their correlation is ${correlation.toFixed(4)}. ${remedy}`;
    }),
  );
  return [...groups, ...pairs];
}

function weakness(estimate: Estimate): string[] {
  const { name, value, range } = estimate;
  const end = range.indexOf(value);
  if (end >= 0) {
    const bound = `${end === 0 ? 'lower' : 'upper'} end of its range`;
    return [`"${name}" lies on the ${bound}, where its standard error does not hold. Widen the range, or fix it.`];
  }
  if (looseness(estimate) <= LOOSE) return [];
  return [`The data do not determine "${name}": its standard error is more than half its value.`];
}

/** Standard errors presume independent residuals. Those within the solver's own error tell nothing either way. */
function patterns(targets: readonly Target[], residuals: readonly number[][], best: Trial): string[] {
  if (best.sumOfSquares <= best.accuracy ** 2) return [];
  return targets.flatMap(({ name, free }, trace) => {
    const list = residuals[trace];
    const correlation = dot(list.slice(1), list.slice(0, -1)) / dot(list, list);
    if (!(correlation > Math.max(0.3, 4 / Math.sqrt(list.length)))) return [];
    const hint =
      free.length > 0 ? '' : " Check the data's units, and whether amplitude, baseline or time zero should be free.";
    return `The residuals of ${name} are not random (neighbours correlate by ${correlation.toFixed(2)}): the model misses something, or the signal is smoothed. The standard errors are too small.${hint}`;
  });
}

function imbalance(targets: readonly Target[], residuals: readonly number[][], best: Trial): string[] {
  const levels = residuals.map((list) => Math.sqrt(dot(list, list) / list.length));
  if (Math.max(...levels) <= 2 * Math.min(...levels) || best.sumOfSquares <= best.accuracy ** 2) return [];
  const flags = levels.map((level, trace) => `--noise ${brief(level * targets[trace].noise)}`).join(' ');
  return [`The traces scatter unequally, so the noisiest weighs too much. Weigh them with ${flags}.`];
}

/** An error e in the model moves a value by at most |e| / deviation of its standard errors. */
function coarseness(best: Trial, deviation: number): string[] {
  const error = best.errorEstimate ?? 0;
  if (error * best.size <= deviation) return [];
  return [
    `The data are so precise that the solver's error, up to ${error.toExponential(1)} of the signal, may outweigh the standard errors. Lower the tolerance.`,
  ];
}

export function cautionsOf(targets: readonly Target[], best: Trial, estimates: Estimates, deviation: number): string[] {
  const residuals = byTrace(targets, best.residuals);
  return [
    ...confusions(estimates),
    ...estimates.all.flatMap(weakness),
    ...patterns(targets, residuals, best),
    ...imbalance(targets, residuals, best),
    ...coarseness(best, deviation),
  ];
}
