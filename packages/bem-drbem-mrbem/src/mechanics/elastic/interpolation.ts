// Interpolation by Wendland's functions, whose matrix is sparse and positive definite, and by a polynomial.
import { SolveError, type Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import { dot } from '@thermolag/core/potential';
import {
  factorQR,
  SingularMatrixError,
  SparseFactors,
  SparseMatrix,
  type LeastSquares,
  type Matrix,
} from '@thermolag/linalg';
import type { Monomials } from './polynomial-solution.js';
import type { Support } from './radial-solution.js';

/** A row for each centre or monomial, and a column for each interpolated list. */
export interface Weights {
  readonly radial: Matrix;
  readonly polynomial: Matrix;
}

/** Of the diagonal. It keeps the matrix definite where centres are much closer than the radius. */
const NUDGE = 1e-13;
/** What the polynomial leaves is round-off below this part of the values. */
const ROUND_OFF = 1e-11;

const gap = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

function matrixOf({ wendland, radius, centres }: Support): SparseMatrix {
  const [from, to]: number[][] = [[], []];
  centres.forEach((centre, i) => {
    for (let j = 0; j < i; j++) {
      if (gap(centre, centres[j]) >= radius) continue;
      from.push(i);
      to.push(j);
    }
  });
  const matrix = new SparseMatrix(centres.length, [{ from, to }]);
  const { rowStarts, columns, values } = matrix;
  centres.forEach((centre, i) => {
    for (let at = rowStarts[i]; at < rowStarts[i + 1]; at++)
      values[at] = wendland.at(gap(centre, centres[columns[at]]) / radius) * (columns[at] === i ? 1 + NUDGE : 1);
  });
  return matrix;
}

function fromColumns(rows: number, lists: readonly Float64Array[]): Matrix {
  const columns = lists.length;
  return {
    rows,
    columns,
    data: new Float64Array(rows * columns).map((_, at) => lists[at % columns][Math.floor(at / columns)]),
  };
}

export class Interpolation {
  /** The part of the matrix's entries that are not 0. Lee, Wang and Qin (2015), eq. (14). */
  readonly sparseness: number;
  private readonly factors: SparseFactors;
  /** Each monomial at the centres, and the weights that interpolate it. */
  private readonly columns: readonly Float64Array[];
  private readonly solved: readonly Float64Array[];
  private readonly schur: LeastSquares | undefined;

  constructor(
    readonly support: Support,
    readonly monomials: Monomials,
  ) {
    const matrix = matrixOf(support);
    this.sparseness = matrix.values.length / matrix.size ** 2;
    this.factors = new SparseFactors(matrix, { symmetric: true });
    try {
      this.factors.factor();
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      throw new SolveError(
        'diverged',
        "The support's radius is too large to tell the functions apart. Give a smaller one.",
      );
    }
    const values = support.centres.map((centre) => monomials.at(centre));
    const count = monomials.powers.length;
    this.columns = range(count).map((m) => Float64Array.from(values, (own) => own[m]));
    this.solved = this.columns.map((column) => this.solve(column));
    const data = Float64Array.from(this.columns.flatMap((column) => this.solved.map((own) => dot(column, own))));
    this.schur = count > 0 ? factorQR({ rows: count, columns: count, data }) : undefined;
  }

  /** Of lists of values at the centres. The radial weights are orthogonal to the monomials. */
  weightsOf(lists: readonly Float64Array[]): Weights {
    const polynomial = lists.map(
      (list) => this.schur?.solve(Float64Array.from(this.solved, (own) => dot(own, list))) ?? new Float64Array(),
    );
    const radial = lists.map((list, k) => {
      const rest = list.map((value, j) =>
        this.columns.reduce((left, column, m) => left - polynomial[k][m] * column[j], value),
      );
      return dot(rest, rest) > ROUND_OFF ** 2 * dot(list, list) ? this.solve(rest) : rest.fill(0);
    });
    return {
      radial: fromColumns(this.support.centres.length, radial),
      polynomial: fromColumns(this.columns.length, polynomial),
    };
  }

  valuesAt({ radial, polynomial }: Weights, point: Point): Float64Array {
    const { wendland, radius, centres } = this.support;
    const { columns, data } = radial;
    const values = new Float64Array(columns);
    for (let j = 0; j < centres.length; j++) {
      const r = gap(point, centres[j]) / radius;
      if (r >= 1) continue;
      const value = wendland.at(r);
      for (let k = 0; k < columns; k++) values[k] += value * data[j * columns + k];
    }
    this.monomials.at(point).forEach((value, m) => {
      for (let k = 0; k < columns; k++) values[k] += value * polynomial.data[m * columns + k];
    });
    return values;
  }

  private solve(list: Float64Array): Float64Array {
    const solution = list.slice();
    this.factors.solve(solution);
    return solution;
  }
}
