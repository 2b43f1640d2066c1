// What a figure shows, apart from how it is drawn. Numbers are SI.
import type { Problem, Solution } from '@thermolag/core';
import { convenientUnit, labelled } from '../text/units.js';

/** The most panels in one figure; the tables hold the rest. */
export const MOST_PANELS = 12;

/** What one method may spend on sampling its histories, and again on its profiles. */
export const SAMPLING_SECONDS = 1;

export interface Axis {
  readonly title: string;
  /** Of the axis's unit, in SI. */
  readonly size: number;
  readonly log?: boolean;
  /** Where the axis lists names, which x then counts from 0. */
  readonly names?: readonly string[];
}

export interface Dot {
  readonly x: number;
  /** NaN leaves a gap. */
  readonly y: number;
}

export interface Panel {
  readonly title: string;
  readonly curves: readonly { readonly method: string; readonly dots: readonly Dot[] }[];
  /** The reference values. */
  readonly markers?: readonly Dot[];
  /** A level that is drawn across the panel. */
  readonly limit?: { readonly name: string; readonly y: number };
}

export interface Figure {
  /** Its file's name, without the ending. */
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Whether all panels span the same values. */
  readonly sharesY?: boolean;
  readonly panels: readonly Panel[];
}

const FIELD_NAMES: Readonly<Record<string, string>> = {
  T: 'Temperature',
  Te: 'Electron temperature',
  Tb: 'Blood temperature',
  damage: 'Arrhenius damage',
  cem43: 'Thermal dose',
  liquidFraction: 'Liquid fraction',
  meltDepth: 'Melt depth',
};

export function nameOf(field: string): string {
  return FIELD_NAMES[field] ?? field;
}

export function fieldsOf(solutions: readonly Solution[]): string[] {
  return [...new Set(solutions.flatMap(({ probes }) => Object.values(probes).flatMap(Object.keys)))];
}

export function axisOf(problem: Problem, name: string, quantity: string, largest = 1): Axis {
  const { symbol, size } = convenientUnit(problem, quantity, largest);
  return { title: labelled(name, symbol), size };
}

/** Logarithmic where the output times are spread over decades, and not evenly as the default ones are. */
export function timeAxis(problem: Problem): Axis {
  const times = problem.output.times.filter((time) => time > 0);
  const [first, median, last] = [times[0], times[times.length >> 1], times[times.length - 1]];
  const log = last >= 100 * first && (times.length < 3 || median < last / 5);
  return { ...axisOf(problem, 'time', 'time', last), log };
}

export function probeAxis(problem: Problem): Axis {
  return { title: 'probe', size: 1, names: Object.keys(problem.output.probes) };
}
