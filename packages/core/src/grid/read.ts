import type { Field } from '../balance/sites.js';
import { liquidFraction } from '../physics/melting.js';
import type { Point } from '../problem/geometry-types.js';
import type { FieldValues } from '../solve/solver.js';
import { blockHolding, type Grid } from './grid.js';

/**
 * Returns the function that reads the fields at a point from a state, whose temperatures are rises over `reference`.
 * On an interface, the side is that of the point `inside`.
 */
export function gridReaderAt(
  grid: Grid,
  point: Point,
  reference: number,
  inside = point,
): (state: Float64Array) => FieldValues {
  const block = blockHolding(grid, inside);
  let [nodes, shares, corners] = [[0], [1], [0]];
  block.stretches.forEach((stretch, axis) => {
    const { first, weights, bounds = [] } = stretch.interpolation(point[axis]);
    const stride = block.strides[axis];
    corners = bounds.length > 0 ? corners.flatMap((node) => bounds.map((i) => node + i * stride)) : [];
    const [wider, parts]: number[][] = [[], []];
    for (let n = 0; n < nodes.length; n++) {
      for (let i = 0; i < weights.length; i++) {
        wider.push(nodes[n] + (first + i) * stride);
        parts.push(shares[n] * weights[i]);
      }
    }
    [nodes, shares] = [wider, parts];
  });
  const fields = Object.entries(block.index) as [Field, Int32Array][];
  const { melting, velocity } = block.material;
  return (state) => {
    const values: FieldValues = {};
    for (const [field, index] of fields) {
      const dose = field === 'damage' || field === 'cem43';
      // A dose is exponential in T: its logarithm is the smooth one.
      const logarithmic = dose && nodes.every((node) => state[index[node]] > 0);
      let sum = 0;
      for (let n = 0; n < nodes.length; n++)
        sum += shares[n] * (logarithmic ? Math.log(state[index[nodes[n]]]) : state[index[nodes[n]]]);
      values[field] = logarithmic ? Math.exp(sum) : dose ? Math.max(0, sum) : reference + sum;
    }
    if (velocity && corners.length > 0) {
      // A flow makes layers thinner than a cell, across which a polynomial would overshoot.
      const around = corners.map((node) => reference + state[block.index.T[node]]);
      values.T = Math.min(Math.max(...around), Math.max(Math.min(...around), values.T));
    }
    if (melting) values.liquidFraction = liquidFraction(melting, values.T);
    return values;
  };
}
