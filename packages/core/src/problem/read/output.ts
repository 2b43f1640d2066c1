import type { Point } from '../geometry-types.js';
import type { Definition } from '../schema/problem.js';
import type { ScalarDefinition } from '../schema/values.js';
import { show } from '../suggest.js';
import type { Problem } from '../types.js';
import { nonNegative, POSITION } from '../values/measures.js';
import type { Body } from './body.js';
import { dictionary, type Entry } from './entry.js';
import type { Reader } from './reader.js';

const DEFAULT_STEPS = 200;

/** `steps` even steps after 0, the last exactly at `end`. */
export function evenSteps(end: number, steps: number): number[] {
  return Array.from({ length: steps }, (_, i) =>
    i + 1 === steps ? end : Number(((end * (i + 1)) / steps).toPrecision(15)),
  );
}

/** Strictly increasing values from 0 to a limit that the key `limit.key` sets. */
export function readIncreasing(
  entry: Entry<ScalarDefinition[]>,
  limit: { readonly key: string; readonly value: number; readonly unit: string },
  reader: Reader,
): number[] {
  let previous = -Infinity;
  return entry.items().map((item) => {
    const written = reader.number(item, nonNegative(limit.unit));
    const value = Math.abs(written - limit.value) <= 1e-12 * limit.value ? limit.value : written;
    if (value > limit.value) {
      const fault = `"${item.raw}" lies beyond ${limit.key}, ${show(limit.value)} ${limit.unit}.`;
      item.fail(fault, `Remove it, or raise ${limit.key}.`);
    }
    if (value <= previous) {
      item.fail(`"${item.raw}" does not come after the entry before it.`, 'Sort the list, and remove repeats.');
    }
    return (previous = value);
  });
}

function readProbe(entry: Entry<ScalarDefinition[]>, body: Body, reader: Reader): Point {
  const { shape, coordinates } = body.geometry;
  if (entry.raw.length !== coordinates.length) {
    const remedy = `The shape "${shape}" takes [${coordinates.join(', ')}].`;
    entry.fail(`The probe has ${entry.raw.length} coordinate(s).`, remedy);
  }
  const point = entry.items().map((item) => reader.number(item, POSITION));
  const limits = body.whyOutside(point);
  if (limits) entry.fail(`The probe at [${entry.raw.join(', ')}] lies outside the body.`, `Move it ${limits}.`);
  const settled = body.settle?.(point) ?? point;
  if (settled !== point) {
    const observation = `The probe lies just outside the mesh, and reads at [${settled.map(show).join(', ')}] m.`;
    reader.setting.warnings.add(entry.remark(observation, 'A finer mesh follows a curved face more closely.'));
  }
  return settled;
}

export function readOutput(root: Entry<Definition>, body: Body, reader: Reader): Problem['output'] {
  const { transient, scales } = reader.setting;
  const output = root.get('output').holding(root.raw.output ?? {});
  const given = output.optional('probes')?.mapNamed((probe) => readProbe(probe, body, reader)) ?? {};
  const probes = Object.keys(given).length > 0 ? given : body.defaultProbes();
  const listed = output.optional('times');
  if (!transient) listed?.fail('A steady problem has no times.', 'Remove them, or add "time: { end: ... }".');
  const times = listed
    ? readIncreasing(listed, { key: 'time.end', value: scales.time, unit: 's' }, reader)
    : evenSteps(scales.time, transient ? DEFAULT_STEPS : 0);
  return { times, probes: dictionary(Object.entries(probes)) };
}
