// Which points the figures show. Their number is bounded, however large the sweep.
import { median } from 'd3-array';
import { thin } from '../text/table.js';
import type { GridAxis } from './axis.js';
import { gridOf, variablesOf, type Design, type Values } from './design.js';
import { describeValues, type Variable } from './variable.js';

export const MOST_CURVES = 6;
const MOST_ALONG = 100;
const MOST_SCATTERED = 400;
const MOST_VIEWS = 4;

/** Points to plot against one parameter. */
export interface View {
  readonly along: Variable;
  /** Whether nothing else changes along a curve, so that a line may join its points. */
  readonly isJoined: boolean;
  readonly curves: readonly { readonly label: string; readonly points: readonly Values[] }[];
  /** The parameters that keep one value throughout. */
  readonly held: string;
}

/** At most `limit` indices below `size`, evenly spread, with the first and the last. */
export function spreadIndices(size: number, limit: number): number[] {
  const count = Math.min(size, limit);
  return Array.from({ length: count }, (_, i) => (i === 0 ? 0 : Math.round((i * (size - 1)) / (count - 1))));
}

/** Whether values are spread over decades, and not evenly. */
export function spansDecades(values: readonly number[]): boolean {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return least > 0 && most >= 20 * least && median(values)! < most / 4;
}

const ordered = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** A curve for some values of the longest other axis. The rest are held at their middle values. */
function gridView(along: GridAxis, others: readonly GridAxis[]): View {
  const [family, ...rest] = others;
  const held = Object.fromEntries(rest.map(({ name, values }) => [name, values[values.length >> 1]]));
  const members = family ? thin(family.values, MOST_CURVES).map((value) => ({ [family.name]: value })) : [{}];
  const curves = members.map((member) => ({
    label: family ? describeValues([family], member) : 'result',
    points: thin(along.values, MOST_ALONG).map((value) => ({ ...held, ...member, [along.name]: value })),
  }));
  return { along, isJoined: true, curves, held: describeValues(rest, held) };
}

export function viewsOf(design: Design): View[] {
  const { columns, rows } = design;
  if (columns.length > 1) {
    const grid = gridOf(design);
    const curves = [{ label: 'result', points: spreadIndices(grid.size, MOST_SCATTERED).map(grid.at) }];
    return variablesOf(design)
      .slice(0, MOST_VIEWS)
      .map((along) => ({ along, isJoined: false, curves, held: '' }));
  }
  // A list with one column is one more axis.
  const listed = columns.map((column) => ({ ...column, values: rows.map((row) => row[column.name]) }));
  const axes = [...listed, ...design.axes]
    .map((axis) => ({ ...axis, values: ordered(axis.values) }))
    .sort((a, b) => b.values.length - a.values.length);
  const varying = axes.filter(({ values }, i) => i === 0 || values.length > 1).slice(0, MOST_VIEWS);
  return varying.map((along) =>
    gridView(
      along,
      axes.filter((axis) => axis !== along),
    ),
  );
}
