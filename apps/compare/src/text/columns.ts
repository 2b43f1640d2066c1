import type { Problem, SolutionData } from '@thermolag/core';
import { labelled, siUnit } from './units.js';

export interface Column {
  /** Such as "front T (K)". */
  readonly heading: string;
  readonly field: string;
  /** In SI, at the output times. */
  readonly values: readonly number[];
}

/** Every field of every probe, then the series. */
export function columnsOf(problem: Problem, { probes, series }: SolutionData): Column[] {
  const columns = (prefix: string, fields: Record<string, number[]>): Column[] =>
    Object.entries(fields).map(([field, values]) => ({
      heading: labelled(prefix + field, siUnit(problem, field)),
      field,
      values,
    }));
  return [...Object.entries(probes).flatMap(([probe, fields]) => columns(`${probe} `, fields)), ...columns('', series)];
}
