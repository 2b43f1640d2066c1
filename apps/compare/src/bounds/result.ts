// What `bounds` finds, output by output.
import type { Problem } from '@thermolag/core';
import type { Bounds, Intervals, Outputs } from '@thermolag/inverse';
import { formatNumber } from '../text/numbers.js';
import { labelled, siUnit } from '../text/units.js';

export interface Result extends Bounds {
  /** Or why there are none. */
  readonly intervals?: Intervals | { readonly encloses: null; readonly reason: string };
}

/** One field at one probe, or one series. */
export interface Track {
  readonly probe?: string;
  readonly field: string;
  /** Such as "front T (K)". */
  readonly heading: string;
  of<Value>(outputs: Outputs<Value>): Value[];
  readonly columns: readonly Column[];
}

export interface Column {
  readonly name: string;
  readonly kind: 'envelope' | 'nominal' | 'quantile' | 'interval';
  readonly values: readonly number[];
}

export function intervalsOf({ intervals }: Result): Intervals | undefined {
  return intervals && 'lower' in intervals ? intervals : undefined;
}

export function tracksOf(problem: Problem, result: Result): Track[] {
  const intervals = intervalsOf(result);
  const track = (probe: string | undefined, field: string): Track => {
    const of: Track['of'] = ({ probes, series }) => (probe === undefined ? series : probes[probe])[field];
    const columns: Column[] = [
      { name: 'lower', kind: 'envelope', values: of({ probes: result.lower, series: result.lowerSeries }) },
      { name: 'nominal', kind: 'nominal', values: of(result) },
      { name: 'upper', kind: 'envelope', values: of({ probes: result.upper, series: result.upperSeries }) },
    ];
    for (const quantile of result.quantiles ?? [])
      columns.push({ name: `${formatNumber(100 * quantile.probability)} %`, kind: 'quantile', values: of(quantile) });
    for (const side of ['lower', 'upper'] as const) {
      if (intervals && probe !== undefined)
        columns.push({ name: `interval ${side}`, kind: 'interval', values: intervals[side][probe][field] });
    }
    const heading = labelled(probe === undefined ? field : `${probe} ${field}`, siUnit(problem, field));
    return { probe, field, heading, of, columns };
  };
  return [
    ...Object.entries(result.probes).flatMap(([probe, fields]) =>
      Object.keys(fields).map((field) => track(probe, field)),
    ),
    ...Object.keys(result.series).map((name) => track(undefined, name)),
  ];
}
