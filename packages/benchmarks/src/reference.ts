import type { ProbeValues, SolutionData } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';

/** The values that a solution is held against, in SI and shaped as in a solution. */
export interface Reference {
  readonly probes: ProbeValues;
  readonly series: Record<string, number[]>;
  /** Of each field and series. */
  readonly scales: Record<string, number>;
  /** A bound on the reference's own error, relative to the scales. */
  readonly accuracy: number;
}

/** The error as the tolerance measures it: the largest, relative to each field's scale. Infinity if a value is missing. */
export function trueError(reference: Reference, solution: Pick<SolutionData, 'probes' | 'series'>): number {
  return Math.max(
    relativeDifference(reference.probes, solution.probes, reference.scales),
    relativeDifference({ series: reference.series }, { series: solution.series }, reference.scales),
  );
}
