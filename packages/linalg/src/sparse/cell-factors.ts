import { requireFactored } from '../errors.js';
import { frontsOf, type Analysis, type Front } from './analysis.js';
import { dissectCells, type MeshCell } from './cell-dissection.js';
import { Multifrontal } from './multifrontal.js';

/**
 * L D Lᵀ of a symmetric sum of cells' matrices, which is never assembled: each goes straight into a front. It does
 * not pivot, so the sum should be definite or quasi-definite. The constructor analyses the mesh and takes little memory.
 */
export class CellFactors {
  /** The memory that `factor` takes, and its multiplications and additions. */
  readonly bytes: number;
  readonly operations: number;
  private readonly analysis: Analysis;
  private readonly cellOf: ReadonlyMap<Front, number | undefined>;
  private frontal?: Multifrontal;

  /** Each of the `size` unknowns occurs in some cell, and at most once in each. */
  constructor(
    size: number,
    private readonly cells: readonly MeshCell[],
  ) {
    const { order, groups } = dissectCells(size, cells);
    this.analysis = frontsOf(order, groups, ({ cell }, meet) => {
      if (cell !== undefined) for (const unknown of cells[cell].unknowns) if (unknown >= 0) meet(unknown);
    });
    const { fronts } = this.analysis;
    this.cellOf = new Map(fronts.map((front, i) => [front, groups[i].cell]));
    const largest = (key: 'size' | 'stackEnd' | 'factorEnd'): number =>
      fronts.reduce((most, front) => Math.max(most, front[key]), 0);
    this.bytes = 8 * (largest('size') ** 2 + largest('stackEnd') + largest('factorEnd'));
    this.operations = fronts.reduce((sum, front) => sum + (front.size ** 3 - (front.size - front.pivots) ** 3) / 3, 0);
  }

  /** `matrixOf` gives a cell's square matrix, row by row, and may reuse one array. */
  factor(matrixOf: (cell: number) => Float64Array): void {
    (this.frontal ??= new Multifrontal(this.analysis, true)).factor(({ front, entries, rows }) => {
      const cell = this.cellOf.get(front);
      if (cell === undefined) return;
      const matrix = matrixOf(cell);
      const places = this.cells[cell].unknowns.map((unknown) => (unknown < 0 ? -1 : rows[unknown]));
      const count = places.length;
      for (let i = 0; i < count; i++) {
        const row = places[i];
        if (row < 0) continue;
        const start = row * front.size;
        for (let j = 0; j < count; j++) if (places[j] >= row) entries[start + places[j]] = matrix[i * count + j];
      }
    });
  }

  /** Replaces the right-hand side by the solution. */
  solve(rhs: Float64Array): void {
    requireFactored(this.frontal !== undefined);
    this.frontal?.solve(rhs);
  }
}
