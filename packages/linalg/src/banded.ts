import { requireFactored, requireLength, requireWhole, SingularMatrixError } from './errors.js';

/**
 * A banded system, solved by elimination with partial pivoting. `clear`, `add` the entries, `factor`, then `solve`
 * any number of times; none of them allocates.
 */
export class Banded {
  /** Row after row, each with `lowerBandwidth` more places on the right for what row exchanges bring there. */
  private readonly entries: Float64Array;
  /** Entry (row, column) lies at row * stride + lowerBandwidth + column. */
  private readonly stride: number;
  private readonly pivotRows: Int32Array;
  /** Where each row of U ends. Without exchanges that is the edge of the band, and the extra places cost nothing. */
  private readonly lastColumns: Int32Array;
  private state: 'filling' | 'spoiled' | 'factored' = 'filling';

  constructor(
    readonly size: number,
    readonly lowerBandwidth: number,
    readonly upperBandwidth: number,
  ) {
    requireWhole('The size', size, 1);
    requireWhole('The lower bandwidth', lowerBandwidth, 0);
    requireWhole('The upper bandwidth', upperBandwidth, 0);
    this.stride = 2 * lowerBandwidth + upperBandwidth;
    this.entries = new Float64Array(size * (this.stride + 1));
    this.pivotRows = new Int32Array(size);
    this.lastColumns = new Int32Array(size);
  }

  clear(): void {
    this.entries.fill(0);
    this.state = 'filling';
  }

  add(row: number, column: number, value: number): void {
    const { size, lowerBandwidth, upperBandwidth } = this;
    this.requireFilling();
    const inMatrix = row >>> 0 === row && column >>> 0 === column && row < size && column < size;
    if (!inMatrix || row - column > lowerBandwidth || column - row > upperBandwidth) {
      throw new RangeError(
        `Entry (${row}, ${column}) is outside a matrix of size ${size} with bandwidths ${lowerBandwidth} and ${upperBandwidth}.`,
      );
    }
    this.entries[this.rowStart(row) + column] += value;
  }

  /** Replaces the entries by their factors, with the reciprocals of the pivots on the diagonal. */
  factor(): void {
    const { size, lowerBandwidth, upperBandwidth, pivotRows, lastColumns } = this;
    this.requireFilling();
    this.state = 'spoiled';
    for (let k = 0, lastColumn = 0; k < size; k++) {
      const lastRow = Math.min(k + lowerBandwidth, size - 1);
      const pivotRow = this.findPivot(k, lastRow);
      lastColumn = Math.max(lastColumn, Math.min(pivotRow + upperBandwidth, size - 1));
      pivotRows[k] = pivotRow;
      lastColumns[k] = lastColumn;
      if (pivotRow !== k) this.exchange(k, pivotRow, lastColumn);
      this.eliminate(k, lastRow, lastColumn);
    }
    this.state = 'factored';
  }

  /** Replaces the right-hand side by the solution. */
  solve(rhs: Float64Array): void {
    const { size, lowerBandwidth, entries, pivotRows, lastColumns } = this;
    requireFactored(this.state === 'factored');
    requireLength('The right-hand side', rhs, size);
    for (let k = 0; k < size; k++) {
      const value = rhs[pivotRows[k]];
      rhs[pivotRows[k]] = rhs[k];
      rhs[k] = value;
      const lastRow = Math.min(k + lowerBandwidth, size - 1);
      for (let row = k + 1; row <= lastRow; row++) rhs[row] -= entries[this.rowStart(row) + k] * value;
    }
    for (let row = size - 1; row >= 0; row--) {
      const start = this.rowStart(row);
      let value = rhs[row];
      for (let column = lastColumns[row]; column > row; column--) value -= entries[start + column] * rhs[column];
      rhs[row] = value * entries[start + row];
    }
  }

  private requireFilling(): void {
    if (this.state !== 'filling')
      throw new Error('factor() has overwritten the matrix; call clear() and fill it again.');
  }

  private rowStart(row: number): number {
    return row * this.stride + this.lowerBandwidth;
  }

  private findPivot(k: number, lastRow: number): number {
    let best = k;
    let largest = 0;
    for (let row = k; row <= lastRow; row++) {
      const size = Math.abs(this.entries[this.rowStart(row) + k]);
      if (size > largest) {
        best = row;
        largest = size;
      }
    }
    return best;
  }

  private exchange(k: number, pivotRow: number, lastColumn: number): void {
    const { entries } = this;
    const first = this.rowStart(k);
    const second = this.rowStart(pivotRow);
    for (let column = k; column <= lastColumn; column++) {
      const value = entries[first + column];
      entries[first + column] = entries[second + column];
      entries[second + column] = value;
    }
  }

  private eliminate(k: number, lastRow: number, lastColumn: number): void {
    const { entries } = this;
    const pivotStart = this.rowStart(k);
    const inverse = 1 / entries[pivotStart + k];
    if (inverse === 0 || !Number.isFinite(inverse)) throw new SingularMatrixError(k);
    entries[pivotStart + k] = inverse;
    for (let row = k + 1; row <= lastRow; row++) {
      const start = this.rowStart(row);
      const multiplier = (entries[start + k] *= inverse);
      for (let column = k + 1; column <= lastColumn; column++) {
        entries[start + column] -= multiplier * entries[pivotStart + column];
      }
    }
  }
}
