// Holds a plugin's solver to the interface, so that nonsense is named where it arises.
import type { Approximation, FieldValues, Problem, Solver } from '@thermolag/core';
import { reportTimes } from '@thermolag/core/internal';
import { blame, blameThrown, show, unlessMeant } from './blame.js';

type Test = (value: unknown) => boolean;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Promise);
const isSize = (value: unknown): boolean => typeof value === 'number' && value >= 0;
const isText = (value: unknown): boolean => typeof value === 'string';
const isNumber = (value: unknown): boolean => typeof value === 'number';
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);

/** Every body has T, except one that is only loaded. Names are looked at, since a field may be computed when it is read. */
function hasFields({ mechanics }: Problem, values: unknown): values is Record<string, unknown> {
  return isRecord(values) && (mechanics ? Object.keys(values).length > 0 : 'T' in values);
}

/** For each member of an approximation, what it should be. Values that are not finite are left to core: they mean divergence. */
function demandsOn(problem: Problem): [keyof Approximation, string, Test][] {
  const { length } = reportTimes(problem);
  const holds =
    (test: Test): Test =>
    (list) =>
      Object(list).length === length && Array.from(list as unknown[]).every(test);
  const areHistories = (lists: unknown): boolean => isRecord(lists) && Object.values(lists).every(holds(isNumber));
  const isComplete = (probes: unknown): boolean =>
    isRecord(probes) &&
    Object.keys(probes).length === Object.keys(problem.output.probes).length &&
    Object.keys(problem.output.probes).every((name) => hasFields(problem, probes[name]) && areHistories(probes[name]));
  return [
    ['at', 'a function', (at) => typeof at === 'function'],
    ['stats', '{ unknowns, steps }', (stats) => [Object(stats).unknowns, Object(stats).steps].every(isSize)],
    ['errorEstimate', 'a number from 0 up', optional(isSize)],
    ['probes', `lists of ${length} numbers for each probe, T among them`, optional(isComplete)],
    ['series', `lists of ${length} numbers`, optional(areHistories)],
    [
      'energy',
      `{ stored, exchanged }, lists of ${length} finite numbers`,
      optional((energy) => {
        const { stored, exchanged, absorbed = stored } = Object(energy);
        return [stored, exchanged, absorbed].every(holds(Number.isFinite));
      }),
    ],
    ['hidden', '{ error, cause }', optional((hidden) => isSize(Object(hidden).error) && isText(Object(hidden).cause))],
    ['warnings', 'a list of sentences', optional(listOf(isText))],
    [
      'losses',
      'a list of { training, window, iterations, loss }',
      optional(listOf((history) => [Object(history).iterations, Object(history).loss].every(listOf(isNumber)))),
    ],
    ['save', 'a function', optional((save) => typeof save === 'function')],
  ];
}

function vettedApproximation(problem: Problem, result: Approximation): Approximation {
  if (!isRecord(result as unknown)) throw blame(`its solve returned ${show(result)}, and not { at, stats }`);
  const members: Record<string, unknown> = { order: result.order, overlooks: result.overlooks };
  for (const [key, wanted, test] of demandsOn(problem)) {
    members[key] = result[key];
    if (!test(members[key]))
      throw blame(`its solve returned ${show(members[key])} as "${key}", which should be ${wanted}`);
  }
  const at: Approximation['at'] = (point, time) => {
    let values: FieldValues;
    try {
      values = result.at(point, time);
    } catch (error) {
      throw unlessMeant('at', error);
    }
    if (hasFields(problem, values) && (!('T' in values) || isNumber(values.T))) return values;
    throw blame(`its at returned ${show(values)}, and not fields such as { T: 300 }`);
  };
  return { ...members, at, stats: result.stats, save: result.save?.bind(result) };
}

export function vetted(solver: Solver): Solver {
  const { id, interfaceVersion, order, options, schemes } = solver;
  return {
    id,
    interfaceVersion,
    order,
    options,
    schemes: schemes?.length ? schemes.map(vetted) : undefined,
    choose: solver.choose && ((problem, tolerance) => vetted(solver.choose!(problem, tolerance))),
    whyNot(problem) {
      let reason: unknown;
      try {
        reason = solver.whyNot(problem) || undefined;
      } catch (error) {
        throw blameThrown('whyNot', error);
      }
      if (reason === undefined || typeof reason === 'string') return reason;
      throw blame(`its whyNot returned ${show(reason)}, and not a reason or undefined`);
    },
    async solve(problem, resolution, run) {
      try {
        return vettedApproximation(problem, await solver.solve(problem, resolution, run));
      } catch (error) {
        throw unlessMeant('solve', error);
      }
    },
  };
}
