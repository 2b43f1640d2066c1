// The few numbers that stand for a point in the summary and the figures.
import type { Lesion, Problem } from '@thermolag/core';
import { finiteDimensions, labelled, siUnit } from '../text/units.js';

const LENGTHS = ['depth', 'length', 'radius', 'width', 'height'] as const;

interface LesionMeasure {
  /** Such as "damage lesion depth (m)". */
  readonly heading: string;
  readonly dose: 'damage' | 'cem43';
  readonly size: (typeof LENGTHS)[number] | 'volume';
  readonly value: number;
}

export function lesionSizes(problem: Problem, lesion?: Lesion | null): LesionMeasure[] {
  if (!lesion) return [];
  const [metre, dimensions] = [siUnit(problem, 'length'), finiteDimensions(problem)];
  const unitOf = (size: string): string => (metre && size === 'volume' && dimensions > 1 ? `m^${dimensions}` : metre);
  return (['damage', 'cem43'] as const).flatMap((dose) =>
    [...LENGTHS, 'volume' as const].flatMap((size) => {
      const value = lesion[dose][size];
      return value === undefined
        ? []
        : { heading: labelled(`${dose} lesion ${size}`, unitOf(size)), dose, size, value };
    }),
  );
}

/** The value of the largest magnitude, with its sign. */
export function peakOf(values: readonly number[]): number {
  return values.reduce((peak, value) => (Math.abs(value) > Math.abs(peak) ? value : peak), values[0] ?? NaN);
}
