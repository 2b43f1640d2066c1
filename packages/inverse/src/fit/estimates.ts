// The fitted values with their errors, from the derivatives at the best point.
import { covarianceOf, studentQuantile, type Covariance } from './covariance.js';
import { normOf } from './lists.js';
import { byTrace, type Misfit, type Trial } from './misfit.js';
import type { Target } from './request.js';
import { signalOf } from './signal.js';
import type { FittedTrace, FittedValue, TraceAdjustment } from './types.js';
import { adjustmentName, type Unknown } from './unknowns.js';

/** A parameter, or an adjustment of one trace. */
interface Variable extends Pick<Unknown, 'name' | 'trace' | 'range'> {
  readonly adjustment?: TraceAdjustment;
  readonly value: number;
  /** Of a parameter: the size of its value over that of its start. */
  readonly growth: number;
  /** The derivative by it of every reading, over its noise. */
  readonly column: readonly number[];
}

export interface Estimate extends Variable {
  readonly fitted: FittedValue;
}

export interface Estimates extends Omit<Covariance, 'errors'> {
  /** The parameters come first. */
  readonly all: readonly Estimate[];
}

function variablesOf(
  targets: readonly Target[],
  { bounds, derivatives }: Misfit,
  { x, gains, responses }: Trial,
): Variable[] {
  const searched = bounds.map(({ name, trace, range, valueAt }, j): Variable => {
    const value = valueAt(x[j]);
    const growth = x[j] === 0 ? 1 : Math.abs(value / valueAt(0));
    const column = derivatives?.[j] ?? [];
    return { name, trace, range, adjustment: trace === undefined ? undefined : 'timeZero', value, growth, column };
  });
  const solved = targets.flatMap(({ free, noise }, trace) =>
    (['amplitude', 'baseline'] as const)
      .filter((adjustment) => free.includes(adjustment))
      .map((adjustment): Variable => ({
        name: adjustmentName(adjustment, trace, targets.length),
        trace,
        adjustment,
        range: [-Infinity, Infinity],
        value: gains[trace][adjustment]!,
        growth: 1,
        column: responses.flatMap(({ changes }, other) =>
          changes.map((change) => (other !== trace ? 0 : adjustment === 'amplitude' ? change / noise : 1 / noise)),
        ),
      })),
  );
  return [...searched, ...solved];
}

export function estimate(targets: readonly Target[], misfit: Misfit, best: Trial): Estimates {
  const variables = variablesOf(targets, misfit, best);
  const { degreesOfFreedom } = misfit;
  const unknown: Covariance = { errors: [], correlations: variables.map(() => variables.map(() => null)), open: [] };
  const { errors, correlations, open } = variables.some(({ column }) => column.length === 0)
    ? unknown
    : covarianceOf(
        variables.map(({ column }) => column),
        Math.sqrt(best.sumOfSquares / degreesOfFreedom),
      );
  const all = variables.map((variable, j): Estimate => {
    const { value, range } = variable;
    const standardError = errors[j] ?? null;
    const half = studentQuantile(degreesOfFreedom) * (standardError ?? 0);
    const interval = [Math.max(range[0], value - half), Math.min(range[1], value + half)] as const;
    return { ...variable, fitted: { value, standardError, interval: standardError === null ? null : interval } };
  });
  return { all, correlations, open };
}

export function fittedTraces(targets: readonly Target[], best: Trial, { all }: Estimates): FittedTrace[] {
  const parameters = all.filter(({ trace, column }) => trace === undefined && column.length > 0);
  const columns = parameters.map(({ column }) => byTrace(targets, column));
  return targets.map(({ name, probe, field, unit, times, values, noise }, trace) => {
    const fitted = signalOf(best.responses[trace], best.gains[trace]);
    const adjustments = all.filter((one) => one.trace === trace).map((one) => [one.adjustment, one.fitted]);
    const curves = parameters.map((one, j) => [one.name, columns[j][trace].map((slope) => slope * noise * one.value)]);
    return {
      name,
      probe,
      field,
      ...(unit && { unit }),
      ...Object.fromEntries(adjustments),
      rms: normOf(values.map((value, i) => value - fitted[i])) / Math.sqrt(values.length),
      times,
      measured: values,
      fitted,
      sensitivities: Object.fromEntries(curves),
    };
  });
}
