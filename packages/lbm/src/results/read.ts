import type { FieldValues, Point, Problem } from '@thermolag/core';
import { faceName, liquidFraction, SNAP } from '@thermolag/core/internal';
import { lagrangeAt } from '@thermolag/core/potential';
import { layerIndexAt, stateAt, type Quantity } from '@thermolag/core/toolkit';
import type { CellAxis, Cells } from '../lattice/cells.js';
import type { FieldArrays, Fields } from '../lattice/fields.js';

/** Enough that the error of reading is of higher order than the lattice's, on a face too. */
const POINTS = 4;

export interface Weighted {
  readonly cell: number;
  readonly weight: number;
}

/** The nearest cells of the smooth stretch that holds x. Within half a cell of its ends they extrapolate. */
function weightsAlong({ nodes, breaks, centres }: CellAxis, x: number): { first: number; weights: number[] } {
  const stretch = layerIndexAt(
    breaks.slice(1).map((last, i) => ({ from: nodes[breaks[i]], to: nodes[last] })),
    x,
  );
  const [from, to] = [breaks[stretch], breaks[stretch + 1]];
  let after = from;
  while (after < to && centres[after] < x) after++;
  const count = Math.min(POINTS, to - from);
  const first = Math.max(from, Math.min(to - count, after - (count >> 1)));
  return { first, weights: lagrangeAt(Array.from(centres.subarray(first, first + count)), x) };
}

/** Interpolation at a point, along the lattice's axes from `firstAxis` on. */
export function stencilAt({ axes, strides }: Cells, point: Point, firstAxis = 0): Weighted[] {
  let stencil = [{ cell: 0, weight: 1 }];
  for (let axis = firstAxis; axis < axes.length; axis++) {
    const { first, weights } = weightsAlong(axes[axis], point[axes[axis].index]);
    stencil = stencil.flatMap(({ cell, weight }) =>
      weights.map((along, i) => ({ cell: cell + (first + i) * strides[axis], weight: weight * along })),
    );
  }
  return stencil;
}

function heldAt({ boundaries }: Problem, { geometry }: Cells, point: Point): Quantity | undefined {
  return geometry.extent
    .flatMap((ends, axis) =>
      ([0, 1] as const).map((side) => {
        const onFace = Math.abs(point[axis] - ends[side]) <= SNAP * (ends[1] - ends[0]);
        return onFace ? boundaries[faceName(geometry, axis, side)]?.temperature : undefined;
      }),
    )
    .findLast(Boolean);
}

/** Returns the function that reads the fields at a point from those of the cells. */
export function readerAt(
  problem: Problem,
  { cells, reference }: Fields,
  point: Point,
): (fields: FieldArrays, time: number) => FieldValues {
  const { geometry } = cells;
  const { material } = geometry.layers[layerIndexAt(geometry.layers, point[geometry.depthAxis])];
  const stencil = stencilAt(cells, point);
  const held = heldAt(problem, cells, point);
  const mean = (value: (cell: number) => number): number =>
    stencil.reduce((sum, { cell, weight }) => sum + weight * value(cell), 0);
  // A dose is exponential in T: its logarithm is the smooth one.
  const dose = (values: Float64Array): number =>
    stencil.every(({ cell }) => values[cell] > 0)
      ? Math.exp(mean((cell) => Math.log(values[cell])))
      : Math.max(
          0,
          mean((cell) => values[cell]),
        );
  return ({ T, Te, damage, cem43 }, time) => {
    const temperature = (rises: Float64Array): number =>
      time > 0 ? reference + mean((cell) => rises[cell]) : problem.initial!.temperature.at(stateAt(geometry, point));
    const values: FieldValues = {
      T: held && time > 0 ? held.at(stateAt(geometry, point, time * (1 - 1e-12))) : temperature(T),
    };
    if (material.electrons) values.Te = temperature(Te!);
    if (material.damage) Object.assign(values, { damage: dose(damage!), cem43: dose(cem43!) });
    if (material.melting) values.liquidFraction = liquidFraction(material.melting, values.T);
    return values;
  };
}
