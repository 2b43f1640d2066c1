// What a user asks `identify`, and its check.
import { InputError, type Problem, type SolveSettings } from '@thermolag/core';
import { checkName } from '@thermolag/core/internal';

/** The temperatures that one probe has read. */
export interface Measurement {
  readonly probe: string;
  /** Default: `T`. */
  readonly field?: 'T' | 'Te';
  /** In seconds. A steady problem has none, and one value. */
  readonly times?: readonly number[];
  /** In kelvin. */
  readonly values: readonly number[];
}

export interface IdentifySettings extends Pick<
  SolveSettings,
  'tolerance' | 'budget' | 'options' | 'signal' | 'onProgress'
> {
  /** The parameters to find. They start from the problem's values, and keep their signs. */
  readonly vary: readonly string[];
  readonly measurements: readonly Measurement[];
}

function checkMeasurement(
  { output, time }: Problem,
  { probe, field = 'T', times, values }: Measurement,
  key: string,
): void {
  checkName(probe, Object.keys(output.probes), 'probe', `${key}.probe`);
  checkName(field, ['T', 'Te'], 'temperature', `${key}.field`);
  const expected = time ? (times?.length ?? 0) : 1;
  if (!values?.length || values.length !== expected || (!time && times?.length))
    throw new InputError(
      `There are ${values?.length ?? 0} values and ${times?.length ?? 0} times.`,
      time ? 'Give one value for each time.' : 'A steady problem takes one value and no times.',
      { key },
    );
  const unknown = values.findIndex((value) => !Number.isFinite(value));
  if (unknown >= 0)
    throw new InputError(`${values[unknown]} is not a temperature.`, 'Leave that reading out.', {
      key: `${key}.values[${unknown}]`,
    });
  const outside = times?.findIndex((at) => !(at >= 0 && at <= time!.end)) ?? -1;
  if (outside >= 0)
    throw new InputError(
      `${times![outside]} s is outside the problem's time.`,
      `Give times from 0 to ${time!.end} s, or a later time.end.`,
      { key: `${key}.times[${outside}]` },
    );
}

export function checkRequest(problem: Problem, { vary, measurements }: IdentifySettings): void {
  if (!Array.isArray(vary) || vary.length === 0 || new Set(vary).size < vary.length)
    throw new InputError('It must name parameters, each once.', 'Give a list such as ["tauq"].', { key: 'vary' });
  for (const name of vary) {
    checkName(name, Object.keys(problem.parameters), 'parameter', 'vary');
    if (problem.parameters[name].value === 0)
      throw new InputError(`"${name}" is 0, and is varied by factors.`, 'Start it from a guess of its size.', {
        key: 'vary',
      });
  }
  if (!Array.isArray(measurements))
    throw new InputError('This is not a list.', 'Give [{ probe, times, values }].', { key: 'measurements' });
  measurements.forEach((measurement, i) => checkMeasurement(problem, measurement, `measurements[${i}]`));
  const count = measurements.reduce((sum, { values }) => sum + values.length, 0);
  if (count < vary.length)
    throw new InputError(`${count} readings cannot fix ${vary.length} parameters.`, 'Give more, or vary fewer.', {
      key: 'measurements',
    });
}
