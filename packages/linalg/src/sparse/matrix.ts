import { requireLength, requireWhole } from '../errors.js';

/** Unknown `from[e]` is coupled with unknown `to[e]`. */
interface Pairs {
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
}

function eachPair(size: number, couplings: readonly Pairs[], visit: (row: number, column: number) => void): void {
  for (let i = 0; i < size; i++) visit(i, i);
  for (const { from, to } of couplings) {
    for (let e = 0; e < Math.max(from.length, to.length); e++) {
      const [i, j] = [from[e], to[e]];
      if (i >>> 0 !== i || j >>> 0 !== j || i >= size || j >= size) {
        throw new RangeError(`Entry (${i}, ${j}) is outside a matrix of size ${size}.`);
      }
      visit(i, j);
      visit(j, i);
    }
  }
}

/** Sorts each row and drops its repeats, moving `rowStarts` to match. */
function withoutRepeats(rowStarts: Int32Array, columns: Int32Array): Int32Array {
  let kept = 0;
  for (let row = 0, from = 0; row < rowStarts.length - 1; row++) {
    const to = rowStarts[row + 1];
    columns.subarray(from, to).sort();
    for (let last = -1; from < to; from++) if (columns[from] !== last) columns[kept++] = last = columns[from];
    rowStarts[row + 1] = kept;
  }
  return columns.slice(0, kept);
}

/** A square matrix in compressed rows. Its pattern is fixed and symmetric; its values may be refilled, and unsymmetric. */
export class SparseMatrix {
  /** Row i has the entries from `rowStarts[i]` up to `rowStarts[i + 1]`, by rising column. */
  readonly rowStarts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;

  /** Zeros on the diagonal, and at (i, j) and (j, i) for every pair. Pairs may repeat. */
  constructor(
    readonly size: number,
    couplings: readonly Pairs[],
  ) {
    requireWhole('The size', size, 1);
    const rowStarts = new Int32Array(size + 1);
    eachPair(size, couplings, (row) => rowStarts[row + 1]++);
    for (let row = 0; row < size; row++) rowStarts[row + 1] += rowStarts[row];
    const columns = new Int32Array(rowStarts[size]);
    const next = rowStarts.slice();
    eachPair(size, couplings, (row, column) => (columns[next[row]++] = column));
    this.rowStarts = rowStarts;
    this.columns = withoutRepeats(rowStarts, columns);
    this.values = new Float64Array(this.columns.length);
  }

  /** Where an entry lies in `values`. Keep it, to refill the matrix without searching. */
  indexOf(row: number, column: number): number {
    const { rowStarts, columns } = this;
    for (let low = rowStarts[row], high = rowStarts[row + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (columns[middle] === column) return middle;
      if (columns[middle] < column) low = middle + 1;
      else high = middle;
    }
    throw new RangeError(`Entry (${row}, ${column}) is not in the matrix's pattern.`);
  }

  clear(): void {
    this.values.fill(0);
  }

  add(row: number, column: number, value: number): void {
    this.values[this.indexOf(row, column)] += value;
  }

  /** Writes A x to `product`, which must be another array. */
  multiply(x: Float64Array, product: Float64Array): void {
    const { size, rowStarts, values } = this;
    requireLength('The vector', x, size);
    requireLength('The product', product, size);
    for (let row = 0; row < size; row++) product[row] = this.sumOver(rowStarts[row], rowStarts[row + 1], x, values, 0);
  }

  /** Σ values[e + shift] x[columns[e]] over some entries of the pattern, in four sums that need not wait for each other. */
  sumOver(from: number, to: number, x: Float64Array, values: Float64Array, shift: number): number {
    const { columns } = this;
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    let e = from;
    for (let at = (from + shift) | 0; e + 3 < to; e = (e + 4) | 0, at = (at + 4) | 0) {
      a += values[at] * x[columns[e]];
      b += values[at + 1] * x[columns[e + 1]];
      c += values[at + 2] * x[columns[e + 2]];
      d += values[at + 3] * x[columns[e + 3]];
    }
    for (; e < to; e++) a += values[e + shift] * x[columns[e]];
    return a + b + (c + d);
  }
}
