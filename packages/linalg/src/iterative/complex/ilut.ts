import { complex } from '../../complex.js';
import type { ComplexMatrix, ComplexVector } from '../../dense/matrix.js';
import { SingularMatrixError } from '../../errors.js';
import { copyOf, norm, zeros, type ComplexPreconditioner } from './system.js';

interface SparseRow extends ComplexVector {
  readonly columns: Int32Array;
}

/** The `most` largest entries in [from, to) whose squares are above `least`. */
function kept({ re, im }: ComplexVector, from: number, to: number, least: number, most: number): SparseRow {
  const square = (j: number): number => re[j] * re[j] + im[j] * im[j];
  const large: number[] = [];
  for (let j = from; j < to; j++) if (square(j) > least) large.push(j);
  const limit = large.length > most ? Float64Array.from(large, square).sort()[large.length - most - 1] : least;
  const columns = Int32Array.from(large.filter((j) => square(j) > limit));
  const row = { columns, ...zeros(columns.length) };
  for (let i = 0; i < columns.length; i++) {
    row.re[i] = re[columns[i]];
    row.im[i] = im[columns[i]];
  }
  return row;
}

/** x[i] -= row · x. */
function eliminate(x: ComplexVector, i: number, { columns, re, im }: SparseRow): void {
  let real = x.re[i];
  let imaginary = x.im[i];
  for (let n = 0; n < columns.length; n++) {
    real -= re[n] * x.re[columns[n]] - im[n] * x.im[columns[n]];
    imaginary -= re[n] * x.im[columns[n]] + im[n] * x.re[columns[n]];
  }
  x.re[i] = real;
  x.im[i] = imaginary;
}

function multiplyEntry(x: ComplexVector, i: number, by: ComplexVector): void {
  const real = x.re[i] * by.re[i] - x.im[i] * by.im[i];
  x.im[i] = x.re[i] * by.im[i] + x.im[i] * by.re[i];
  x.re[i] = real;
}

/**
 * Saad's incomplete LU factorisation with two thresholds (1994). It drops entries below `drop` times their row's
 * length, and keeps at most `fill` on each side of the diagonal. It does not pivot, and throws at a pivot of zero.
 */
export function ilut(matrix: ComplexMatrix, drop: number, fill: number): ComplexPreconditioner {
  const size = matrix.rows;
  const [lower, upper]: SparseRow[][] = [[], []];
  const [work, inverses] = [zeros(size), zeros(size)];
  const { re: wr, im: wi } = work;
  for (let i = 0; i < size; i++) {
    wr.set(matrix.re.subarray(i * size, (i + 1) * size));
    wi.set(matrix.im.subarray(i * size, (i + 1) * size));
    const least = (drop * norm(work)) ** 2;
    for (let k = 0; k < i; k++) {
      const [a, b] = [wr[k], wi[k]];
      if (a * a + b * b <= least) continue;
      const { columns, re, im } = upper[k];
      for (let n = 0; n < columns.length; n++) {
        wr[columns[n]] -= a * re[n] - b * im[n];
        wi[columns[n]] -= a * im[n] + b * re[n];
      }
    }
    // Crout's form: the pivots stay in L, so that both factors are thinned in the row's own unit.
    const inverse = complex.div(complex.of(1), complex.of(wr[i], wi[i]));
    if (!Number.isFinite(inverse.re + inverse.im)) throw new SingularMatrixError(i);
    [inverses.re[i], inverses.im[i]] = [inverse.re, inverse.im];
    lower.push(kept(work, 0, i, least, fill));
    const row = kept(work, i + 1, size, least, fill);
    for (let n = 0; n < row.columns.length; n++) {
      const real = row.re[n] * inverse.re - row.im[n] * inverse.im;
      row.im[n] = row.re[n] * inverse.im + row.im[n] * inverse.re;
      row.re[n] = real;
    }
    upper.push(row);
  }
  return (rhs) => {
    const x = copyOf(rhs);
    for (let i = 0; i < size; i++) {
      eliminate(x, i, lower[i]);
      multiplyEntry(x, i, inverses);
    }
    for (let i = size - 1; i >= 0; i--) eliminate(x, i, upper[i]);
    return x;
  };
}
