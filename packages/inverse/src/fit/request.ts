// Checks what a fit is asked, before any solve.
import { InputError, type Problem } from '@thermolag/core';
import { checkName, show } from '@thermolag/core/internal';
import type { FitSettings, Trace, TraceAdjustment } from './types.js';

const ADJUSTMENTS: readonly TraceAdjustment[] = ['amplitude', 'baseline', 'timeZero'];

/** A trace with its defaults filled in. */
export interface Target extends Trace {
  readonly name: string;
  readonly field: string;
  readonly free: readonly TraceAdjustment[];
  readonly timeZero: number;
  readonly noise: number;
}

function checkReadings({ name: file, times, values, timeZero }: Target): void {
  const fail = (fault: string, remedy: string, key?: string): never => {
    throw new InputError(fault, remedy, { file, key });
  };
  if (times.length !== values.length)
    fail(`There are ${values.length} values and ${times.length} times.`, 'Give one value for each time.');
  for (const [key, list] of Object.entries({ times, values })) {
    const bad = list.findIndex((entry) => !Number.isFinite(entry));
    if (bad >= 0) fail(`${list[bad]} is not a number.`, 'Leave that reading out.', `${key}[${bad}]`);
  }
  const late = times.findIndex((time, i) => time < times[i - 1]);
  if (late >= 0) fail('The times are out of order.', 'Sort the readings by time.', `times[${late}]`);
  if (!(times[times.length - 1] > timeZero))
    fail(`No reading comes after time zero, ${show(timeZero)} s.`, 'Check the times, or give --time-zero.');
}

function targetOf(problem: Problem, trace: Trace, vary: readonly string[]): Target {
  const { probe, name = probe, field = 'T', free = [], timeZero = 0, noise = 1, baseline, unit } = trace;
  checkName(probe, Object.keys(problem.output.probes), 'probe', '--probe');
  const unknown = free.find((adjustment) => !ADJUSTMENTS.includes(adjustment));
  if (unknown !== undefined)
    throw new InputError(`"${unknown}" cannot be freed.`, `Choose from ${ADJUSTMENTS.join(', ')}.`, { key: '--free' });
  if (!(noise > 0 && noise < Infinity))
    throw new InputError(`${noise} is not positive.`, 'Give the standard deviation of a reading.', { key: '--noise' });
  for (const [key, value] of Object.entries({ '--baseline': baseline ?? 0, '--time-zero': timeZero }))
    if (!Number.isFinite(value)) throw new InputError(`${value} is not a number.`, 'Give one.', { key });
  if (unit !== undefined && !free.includes('amplitude')) {
    const remedy = 'Add --normalize to fit its amplitude and baseline, or give the heading a unit such as K or degC.';
    throw new InputError(`The signal is in "${unit}", which is not a unit of ${field}.`, remedy, { file: name });
  }
  for (const fixed of Object.keys(trace.set ?? {})) {
    checkName(fixed, Object.keys(problem.parameters), 'parameter', '--with');
    if (vary.includes(fixed)) throw new InputError(`"${fixed}" is varied.`, 'Set it or vary it.', { key: '--with' });
  }
  const adjustments = ADJUSTMENTS.filter((adjustment) => free.includes(adjustment));
  const target = {
    ...trace,
    name,
    field,
    free: adjustments,
    timeZero,
    noise,
    baseline: baseline ?? (unit ? 0 : undefined),
  };
  checkReadings(target);
  return target;
}

function checkCounts(targets: readonly Target[], varied: number): void {
  const tooFew = (readings: number, unknowns: number, file: string): void => {
    if (readings > unknowns) return;
    const fault = `There are too few rows: ${readings}, to fit ${unknowns} value(s) and estimate their errors.`;
    throw new InputError(fault, `Give at least ${unknowns + 1} rows, or vary less.`, { file });
  };
  const readings = targets.reduce((sum, { times }) => sum + times.length, 0);
  const unknowns = targets.reduce((sum, { free }) => sum + free.length, varied);
  tooFew(readings, unknowns, [...new Set(targets.map(({ name }) => name))].join(', '));
  for (const { times, free, name } of targets) tooFew(times.length, free.length, name);
}

export function checkRequest(problem: Problem, { vary, traces, ranges = {}, iterations = 1 }: FitSettings): Target[] {
  if (!problem.time)
    throw new InputError('A steady problem has no trace to fit.', 'Add "time: { end: ... }".', problem.locate('time'));
  vary.forEach((name, i) => {
    checkName(name, Object.keys(problem.parameters), 'parameter', '--vary');
    if (vary.indexOf(name) < i) throw new InputError(`"${name}" is given twice.`, 'Keep one.', { key: '--vary' });
  });
  const idle = Object.keys(ranges).find((name) => !vary.includes(name));
  if (idle !== undefined)
    throw new InputError(`"${idle}" is not varied.`, 'Add it to --vary, or leave its range out.', { key: '--range' });
  if (!(Number.isInteger(iterations) && iterations > 0))
    throw new InputError(`${iterations} is not a count.`, 'Give one such as 100.', { key: '--iterations' });
  if (traces.length === 0) throw new InputError('There is no trace.', 'Give at least one.', { key: '--data' });
  if (new Set(traces.map(({ noise }) => noise === undefined)).size > 1)
    throw new InputError('Some traces have a noise and some do not.', 'Give it for all or none.', { key: '--noise' });
  const targets = traces.map((trace) => targetOf(problem, trace, vary));
  checkCounts(targets, vary.length);
  return targets;
}
