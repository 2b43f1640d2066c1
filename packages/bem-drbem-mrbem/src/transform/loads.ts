// Everything that drives a linear problem, as signals in time times patterns over the places.
import type { Problem } from '@thermolag/core';
import {
  fittedSignal,
  groupsOf,
  knotsAround,
  landmarksAlong,
  pulseSignal,
  type Signal,
} from '@thermolag/core/internal';
import type { Place } from '@thermolag/core/potential';
import type { Pulse, Quantity } from '@thermolag/core/toolkit';
import { complex, type Complex } from '@thermolag/linalg';
import type { Transformed } from './medium.js';
import { separate } from './separation.js';

/** Values as in `Load`, sites and faces in one, times a function of one zone's transform. */
export interface Pattern {
  readonly values: Float64Array;
  readonly zone: number;
  weight(transformed: Transformed): Complex;
}

export interface Drive {
  readonly signal: Signal;
  readonly patterns: readonly Pattern[];
}

const ONE = complex.of(1);
const plain = (): Complex => ONE;
const conducted = ({ conductivity }: Transformed): Complex => conductivity;

/** One value of the problem, and where it acts. */
interface Supply {
  readonly value: Quantity;
  readonly pulse?: Pulse;
  readonly held: boolean;
  readonly place: number;
  readonly zone: number;
}

function suppliesOf(places: readonly Place[]): Supply[][] {
  const all = places.flatMap(({ face, heating, zone }, place): Supply[] => {
    const held = face?.condition?.held;
    if (held) return [{ value: held, held: true, place, zone }];
    return heating.map(({ value, pulse }) => ({ value, pulse, held: false, place, zone }));
  });
  return [...groupsOf(all, ({ value }) => value).values()].flatMap((same) =>
    [...groupsOf(same, ({ pulse }) => pulse).values()].flatMap((own) => [
      ...groupsOf(own, ({ held, zone }) => (held ? zone : -1)).values(),
    ]),
  );
}

/** Adds up the patterns that have the same weight, and drops those that are 0. */
export function merged(patterns: readonly Pattern[]): Pattern[] {
  return [...groupsOf(patterns, ({ weight }) => weight).values()]
    .flatMap((same) => [...groupsOf(same, ({ zone }) => zone).values()])
    .map((own) => ({ ...own[0], values: own.map(({ values }) => values).reduce((a, b) => a.map((x, i) => x + b[i])) }))
    .filter(({ values }) => values.some(Boolean));
}

/**
 * `stepped` are further patterns that act from t = 0 on. Formulas are followed up to `end`, to `accuracy` times their
 * largest value; `error` is what was reached.
 */
export function drivesOf(
  problem: Problem,
  places: readonly Place[],
  reference: number,
  stepped: readonly Pattern[],
  { end, accuracy }: { end: number; accuracy: number },
): { drives: Drive[]; error: number } {
  const byPulse = new Map<Pulse | undefined, Pattern[]>([[undefined, [...stepped]]]);
  const drives: Drive[] = [];
  let error = 0;
  for (const supplies of suppliesOf(places)) {
    const [{ value, pulse, held, zone }] = supplies;
    const offset = held ? reference : 0;
    const valueAt = (index: number, t: number): number => {
      const { state } = places[supplies[index].place];
      state.t = t;
      return value.at(state) - offset;
    };
    const allAt = (t: number): Float64Array => new Float64Array(supplies.length).map((_, i) => valueAt(i, t));
    const patternOf = (own: Float64Array): Pattern => {
      const values = new Float64Array(places.length);
      supplies.forEach(({ place }, i) => (values[place] += own[i]));
      return held ? { values, zone, weight: conducted } : { values, zone: 0, weight: plain };
    };
    if (!value.variables.includes('t')) {
      byPulse.set(pulse, [...(byPulse.get(pulse) ?? []), patternOf(allAt(0))]);
      continue;
    }
    const marks = landmarksAlong(problem, 't', 0, end);
    const separated = separate(allAt, knotsAround(marks, end), accuracy);
    error = Math.max(error, separated.error);
    for (const { place, pattern } of separated.terms) {
      const landmarks = value.landmarks('t', 0, end, places[supplies[place].place].state);
      const fit = fittedSignal({ at: (t) => valueAt(place, t), landmarks, offset }, pulse, end, accuracy);
      error = Math.max(error, fit.error);
      drives.push({ signal: fit.signal, patterns: [patternOf(pattern)] });
    }
  }
  for (const [pulse, patterns] of byPulse) drives.push({ signal: pulseSignal(pulse, end), patterns: merged(patterns) });
  return { drives: drives.filter(({ patterns }) => patterns.length > 0), error };
}
