// What the page must know of a problem before any solve.
import { parameterUnit } from '@thermolag/compare/src/fit/summary.js';
import { BUILT_IN, pickMethod, refusalOf, withSchemes } from '@thermolag/compare/src/methods.js';
import { parseQuantity, type Problem } from '@thermolag/core';
import { siSymbol } from '@thermolag/core/internal';
import { parameterPlaces } from '../parameter-text.js';
import { problemOf, type Source } from './source.js';

/** Its numbers are in its own unit. */
export interface Parameter {
  readonly name: string;
  readonly unit: string;
  readonly amount: number;
  /** False for a formula. */
  readonly isFree: boolean;
  /** Where the file gives a `range`. */
  readonly range?: readonly [number, number];
  /** Of a temperature: the amount at absolute zero. */
  readonly coldest?: number;
}

export interface Method {
  readonly id: string;
  readonly description?: string;
  readonly refusal?: string;
}

export interface Reading {
  readonly title: string;
  readonly parameters: readonly Parameter[];
  readonly probes: readonly string[];
  readonly isTransient: boolean;
  /** Each family, followed by its schemes. */
  readonly methods: readonly Method[];
  /** The family that `thermolag run` would take. */
  readonly picked?: string;
  readonly warnings: readonly string[];
}

/** From SI to the unit in which the file gives the parameter. */
export function amountOf(problem: Problem, name: string, value: number): number {
  const { size, zero = 0 } = parameterUnit(problem, name);
  return Number(((value - zero) / size).toPrecision(12));
}

/** An end that was written in another unit may come back a rounding error outside the range, and then moves inward. */
function rangeOf(problem: Problem, name: string, [low, high]: readonly [number, number]): [number, number] {
  const { unit = '' } = problem.parameters[name];
  const endAt = (end: number, inward: number): number => {
    const amount = amountOf(problem, name, end);
    const value = parseQuantity(`${amount} ${unit}`, unit);
    return value >= low && value <= high ? amount : amountOf(problem, name, end + 1e-6 * inward * (high - low));
  };
  return [endAt(low, 1), endAt(high, -1)];
}

function parametersOf(problem: Problem, text: string): Parameter[] {
  const places = parameterPlaces(text);
  return Object.entries(problem.parameters).map(([name, { value, range, unit = '' }]) => {
    const amount = (of: number): number => amountOf(problem, name, of);
    return {
      name,
      unit,
      amount: amount(value),
      isFree: places.has(name),
      range: range && places.get(name)?.hasRange ? rangeOf(problem, name, range) : undefined,
      coldest: unit && siSymbol(unit) === 'K' ? amount(0) : undefined,
    };
  });
}

export async function read({ source, tolerance }: { source: Source; tolerance: number }): Promise<Reading> {
  const problem = await problemOf(source);
  return {
    title: problem.title,
    parameters: parametersOf(problem, source.text),
    probes: Object.keys(problem.output.probes),
    isTransient: problem.time !== undefined,
    methods: withSchemes(BUILT_IN).map((method) => ({
      id: method.id,
      description: method.description,
      refusal: refusalOf(method, problem),
    })),
    picked: pickMethod(BUILT_IN, problem, [], tolerance)?.id,
    warnings: problem.warnings(),
  };
}
