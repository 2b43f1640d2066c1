// A solution's values as one list, and back.
import type { Outputs } from './types.js';

export function flatten<Value>({ probes, series }: Outputs<Value>): Value[] {
  return [...Object.values(probes), series].flatMap((lists) => Object.values(lists).flat());
}

/** Outputs of the same shape. `index` is a value's place in the flattened list. */
export function shapedLike<Value>(like: Outputs, valueAt: (index: number, field: string) => Value): Outputs<Value> {
  let index = 0;
  const fill = (lists: Outputs['series']): Outputs<Value>['series'] =>
    Object.fromEntries(Object.entries(lists).map(([field, list]) => [field, list.map(() => valueAt(index++, field))]));
  const probes = Object.fromEntries(Object.entries(like.probes).map(([name, lists]) => [name, fill(lists)]));
  return { probes, series: fill(like.series) };
}
