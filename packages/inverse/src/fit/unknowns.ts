// The coordinates in which a fit moves. In each, a step of 1 is a large change: a factor e, or the value's own size.
import { InputError, type Problem } from '@thermolag/core';
import type { Target } from './request.js';
import type { FitSettings } from './types.js';

export interface Unknown {
  /** Of a parameter, or for the time zero of a trace. */
  readonly name: string;
  /** The index of the trace whose time zero it is. */
  readonly trace?: number;
  /** The values between which it stays. */
  readonly range: readonly [number, number];
  /** The coordinates of the range's ends. The start is at 0. */
  readonly lower: number;
  readonly upper: number;
  valueAt(x: number): number;
  /** d value / dx. */
  slopeAt(x: number): number;
}

/** The unit of a time zero's coordinate, as a part of its trace's length. */
const TIME_ZERO_SCALE = 1 / 20;

const clamp = (value: number, [low, high]: Unknown['range']): number => Math.min(high, Math.max(low, value));

function linear(name: string, start: number, scale: number, range: Unknown['range']): Unknown {
  const [lower, upper] = range.map((end) => (end - start) / scale);
  const valueAt = (x: number): number => (x <= lower ? range[0] : x >= upper ? range[1] : start + scale * x);
  return { name, range, lower, upper, valueAt, slopeAt: () => scale };
}

function logarithmic(name: string, start: number, range: Unknown['range']): Unknown {
  const [lower, upper] = range.map((end) => Math.log(end / start));
  const valueAt = (x: number): number => (x <= lower ? range[0] : x >= upper ? range[1] : start * Math.exp(x));
  return { name, range, lower, upper, valueAt, slopeAt: valueAt };
}

/** A positive parameter stays positive, unless its range lets it reach zero. */
function parameterUnknown(problem: Problem, name: string, given?: Unknown['range']): Unknown {
  const { value, range: own } = problem.parameters[name];
  const range = given ?? own;
  if (range && !(range[0] < range[1])) {
    const location = given ? { key: '--range' } : problem.locate('parameters', name);
    throw new InputError(
      `The range of "${name}" leaves no room to vary it.`,
      'Give a lower and a higher end.',
      location,
    );
  }
  const start = range ? clamp(value, range) : value;
  if (start > 0 && !(range && range[0] <= 0)) return logarithmic(name, start, range ?? [0, Infinity]);
  const scale = Math.abs(start) || (range ? (range[1] - range[0]) / 10 : 0);
  if (scale > 0 && scale < Infinity) return linear(name, start, scale, range ?? [-Infinity, Infinity]);
  const remedy = `Start it from a guess with --set ${name}=..., or give it a range.`;
  throw new InputError(`"${name}" is 0, which says nothing of its size.`, remedy, problem.locate('parameters', name));
}

/** Such as "amplitude", or with several traces "amplitude 2". */
export function adjustmentName(adjustment: string, trace: number, traces: number): string {
  return traces > 1 ? `${adjustment} ${trace + 1}` : adjustment;
}

/** The varied parameters, then the free time zeros. Amplitudes and baselines are solved for, and need no coordinates. */
export function unknownsOf(
  problem: Problem,
  { vary, ranges = {} }: FitSettings,
  targets: readonly Target[],
): Unknown[] {
  const timeZeros = targets.flatMap(({ free, times, timeZero }, trace) => {
    if (!free.includes('timeZero')) return [];
    const name = adjustmentName('timeZero', trace, targets.length);
    const last = times[times.length - 1];
    const scale = TIME_ZERO_SCALE * (last - Math.min(times[0], timeZero));
    return { ...linear(name, timeZero, scale, [-Infinity, last]), trace };
  });
  const rangeOf = (name: string): Unknown['range'] | undefined =>
    Object.hasOwn(ranges, name) ? ranges[name] : undefined;
  return [...vary.map((name) => parameterUnknown(problem, name, rangeOf(name))), ...timeZeros];
}
