// The points of a sweep, as plain data in SI.
import { InputError, type Problem } from '@thermolag/core';
import { sweepGrid, type SweepGrid } from '@thermolag/inverse';
import type { Assignments } from '../flags.js';
import { MOST_POINTS, readAxes, type GridAxis } from './axis.js';
import { readList, type PointList } from './list.js';
import type { Variable } from './variable.js';

export type Values = Readonly<Record<string, number>>;

/** Every row of the list with every combination of the axes' values. Without a list, there is one empty row. */
export interface Design extends PointList {
  readonly axes: readonly GridAxis[];
}

export interface DesignFlags {
  readonly vary?: readonly string[];
  readonly points?: string;
  readonly set?: Assignments;
}

export function variablesOf({ columns, axes }: Design): Variable[] {
  return [...columns, ...axes];
}

export function gridOf({ axes, rows }: Design): SweepGrid<number> {
  return sweepGrid(Object.fromEntries(axes.map(({ name, values }) => [name, values])), rows);
}

export async function readDesign(problem: Problem, { vary = [], points, set = {} }: DesignFlags): Promise<Design> {
  if (vary.length === 0 && points === undefined) {
    const names = Object.keys(problem.parameters).join(', ');
    const remedy = names
      ? `Add --vary NAME=VALUES or --points TABLE. The parameters are ${names}.`
      : 'Declare "parameters" in the problem, and add --vary NAME=VALUES.';
    throw new InputError('Nothing is varied.', remedy);
  }
  const list = points === undefined ? { columns: [], rows: [{}] } : await readList(problem, points);
  const design = { ...list, axes: vary.flatMap((text) => readAxes(problem, text)) };
  const names = [...Object.keys(set), ...variablesOf(design).map(({ name }) => name)];
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated) throw new InputError(`"${repeated}" is given twice.`, 'Name it once among --vary, --points and --set.');
  const { size } = gridOf(design);
  if (size <= MOST_POINTS) return design;
  throw new InputError(`These are ${size} points; a sweep has at most ${MOST_POINTS}.`, 'Give fewer values.', {
    key: '--vary',
  });
}
