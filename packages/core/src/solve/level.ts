import { SolveError } from '../errors.js';
import type { Problem } from '../problem/types.js';
import {
  DOSES,
  measureScales,
  relativeDifference,
  reportTimes,
  sampleProbes,
  seriesScale,
  UNPROMISED,
} from './scales.js';
import type { Approximation, ProbeValues } from './solver.js';

/** An approximation with its values at the probes and its scales. */
export interface Level extends Approximation {
  readonly probes: ProbeValues;
  readonly scales: Record<string, number>;
}

export function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

function checkFinite(problem: Problem, name: string, lists: Readonly<Record<string, readonly number[]>>): void {
  for (const field in lists) {
    const i = lists[field].findIndex((value) => !Number.isFinite(value));
    if (i < 0) continue;
    const cause =
      DOSES.has(field) && lists.T.every(Number.isFinite)
        ? ' It overflows at this temperature: remove the key "damage".'
        : '';
    throw new SolveError('diverged', `${field} of ${name} is not finite at t = ${reportTimes(problem)[i]} s.${cause}`);
  }
}

export function levelOf(problem: Problem, approximation: Approximation): Level {
  const { series, energy, errorEstimate, order, overlooks, hidden, stats, warnings, losses, save } = approximation;
  const at: Approximation['at'] = (point, time) => approximation.at(point, time);
  const probes = approximation.probes ?? sampleProbes(problem, at);
  for (const name in probes) checkFinite(problem, `the probe "${name}"`, probes[name]);
  checkFinite(problem, 'the series', series ?? {});
  const scales = measureScales(problem, probes, at);
  for (const name in series) scales[name] = seriesScale(problem, name, series[name]);
  return { at, probes, series, scales, energy, errorEstimate, order, overlooks, hidden, stats, warnings, losses, save };
}

/** The largest difference in probes and series, relative to the given scales. */
export function distance(a: Level, b: Level, scales: Level['scales']): number {
  const series = relativeDifference({ series: a.series ?? {} }, { series: b.series ?? {} }, scales);
  return Math.max(series, relativeDifference(a.probes, b.probes, scales));
}

/** Richardson's extrapolation of two levels whose error falls by 2^order. */
export function extrapolate(coarse: Level, fine: Level, order: number): Level {
  const weight = 1 / (2 ** order - 1);
  const combine = (field: string, before: number, value: number): number => {
    // A dose is exponential in T, so its logarithm is what converges evenly.
    if (DOSES.has(field)) return before > 0 && value > 0 ? value * Math.min(value / before, 100) ** weight : value;
    if (UNPROMISED.has(field)) return value;
    const result = value + weight * (value - before);
    return field === 'meltDepth' ? Math.max(0, result) : result;
  };
  const lists = (before: Record<string, number[]>, after: Record<string, number[]>): Record<string, number[]> =>
    mapValues(after, (list, field) => list.map((value, i) => combine(field, before[field][i], value)));
  const [before, after] = [coarse.energy, fine.energy];
  const heat = (earlier: number[], later: number[]): number[] =>
    later.map((value, i) => combine('heat', earlier[i], value));
  return {
    ...fine,
    at(point, time) {
      const values = coarse.at(point, time);
      return mapValues(fine.at(point, time), (value, field) => combine(field, values[field], value));
    },
    probes: mapValues(fine.probes, (fields, name) => lists(coarse.probes[name], fields)),
    series: fine.series && lists(coarse.series ?? fine.series, fine.series),
    energy: before &&
      after && {
        stored: heat(before.stored, after.stored),
        exchanged: heat(before.exchanged, after.exchanged),
        absorbed: before.absorbed && after.absorbed && heat(before.absorbed, after.absorbed),
        turnover: after.turnover,
      },
  };
}
