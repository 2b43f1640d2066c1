import { InputError } from '@thermolag/core';

/** Points that are made when asked for, so that their number costs no memory. */
export interface SweepGrid<Value> extends Iterable<Record<string, Value>> {
  readonly size: number;
  /** Counts from 0. */
  at(index: number): Record<string, Value>;
}

/** Each of the `rows` with every combination of the `axes`' values. The rows change slowest, the last axis fastest. */
export function sweepGrid<Value extends number | string>(
  axes: Readonly<Record<string, readonly Value[]>>,
  rows: readonly Readonly<Record<string, Value>>[] = [{}],
): SweepGrid<Value> {
  const lists = Object.entries(axes);
  for (const [key, values] of lists) {
    if (values.length === 0) throw new InputError('It has no values.', 'Give at least one.', { key });
    if (rows.some((row) => Object.hasOwn(row, key)))
      throw new InputError('It is both an axis and in the list of points.', 'Keep one.', { key });
  }
  const perRow = lists.reduce((count, [, values]) => count * values.length, 1);
  const size = rows.length * perRow;
  const at = (index: number): Record<string, Value> => {
    if (!(Number.isInteger(index) && index >= 0 && index < size))
      throw new InputError(`There is no point ${index}.`, `Give one from 0 to ${size - 1}.`);
    let stride = perRow;
    const values = lists.map(([name, list]) => {
      stride /= list.length;
      return [name, list[Math.floor(index / stride) % list.length]];
    });
    return { ...rows[Math.floor(index / perRow)], ...Object.fromEntries(values) };
  };
  return {
    size,
    at,
    *[Symbol.iterator]() {
      for (let index = 0; index < size; index++) yield at(index);
    },
  };
}
