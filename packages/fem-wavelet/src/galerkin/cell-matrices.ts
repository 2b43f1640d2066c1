// The matrices of all cells of a patch, each kind as one product: test table x weighted trial table.
// Entry (i, j) of a cell lies at (i * cells + cell) * nodes + j.
import { multiply } from '@thermolag/linalg';
import type { Patch } from './patch.js';
import type { Table } from './reference/tables.js';

/** A part of an integrand: at each point, a block of numbers by which the test table's rows weigh this table's. */
export interface Trial {
  readonly table: Table;
  readonly blocks: Float64Array;
}

function addWeighted(weighted: Float64Array, patch: Patch, tests: number, { table, blocks }: Trial): void {
  const { data, columns: nodes, rows } = table.byPoint;
  const [cells, points] = [patch.cells.length, patch.tables.points.length];
  const trials = rows / points;
  for (let cell = 0, block = 0; cell < cells; cell++) {
    for (let q = 0; q < points; q++) {
      for (let a = 0; a < tests; a++) {
        const to = ((q * tests + a) * cells + cell) * nodes;
        for (let b = 0; b < trials; b++) {
          const weight = blocks[block++];
          const from = (q * trials + b) * nodes;
          if (weight !== 0) for (let j = 0; j < nodes; j++) weighted[to + j] += weight * data[from + j];
        }
      }
    }
  }
}

export function cellMatrices(patch: Patch, test: Table, ...trials: Trial[]): Float64Array {
  const { rows, columns: nodes } = test.byPoint;
  const columns = patch.cells.length * nodes;
  const data = new Float64Array(rows * columns);
  for (const trial of trials) addWeighted(data, patch, rows / patch.tables.points.length, trial);
  return multiply(test.byNode, { rows, columns, data }).data;
}

/** ∫ c φ_i φ_j, from the weighted c at each point. */
export function massOf(patch: Patch, weighted: Float64Array): Float64Array {
  const { values } = patch.tables;
  return cellMatrices(patch, values, { table: values, blocks: weighted });
}

/** The trial part of ∫ ∇φ_i · k ∇φ_j, from the weighted k along each axis at each point. */
export function conducting(patch: Patch, conductivities: readonly Float64Array[]): Trial {
  const { dimension, inverses } = patch;
  const blocks = new Float64Array(inverses.length);
  for (let axis = 0; axis < dimension; axis++) {
    const k = conductivities[axis];
    for (let point = 0, block = 0; point < k.length; point++) {
      const column = block + axis;
      for (let a = 0; a < dimension; a++) {
        const along = k[point] * inverses[column + a * dimension];
        for (let b = 0; b < dimension; b++) blocks[block++] += along * inverses[column + b * dimension];
      }
    }
  }
  return { table: patch.tables.gradients, blocks };
}
