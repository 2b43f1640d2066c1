import type { Approximation } from '@thermolag/core';
import { measureScales, sampleProbes } from '@thermolag/core/internal';
import type { Work } from '@thermolag/core/potential';

/** An error in kelvin, against the scale of T. */
export function hiddenError(
  { problem }: Work,
  at: Approximation['at'],
  error: number,
  cause: string,
): Approximation['hidden'] {
  const temperatureAt: Approximation['at'] = (point, time) => ({ T: at(point, time).T });
  const { T: scale } = measureScales(problem, sampleProbes(problem, temperatureAt), temperatureAt);
  return { error: Number.isNaN(error) ? Infinity : error && error / scale, cause };
}
