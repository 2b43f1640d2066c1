// Dense complex systems, as boundary elements give them, and the vectors of their iterative solvers.
import { complex, type Complex } from '../../complex.js';
import type { ComplexMatrix, ComplexVector } from '../../dense/matrix.js';

/** Returns P⁻¹ x in new arrays, for a P near the matrix. */
export type ComplexPreconditioner = (x: ComplexVector) => ComplexVector;

export interface ResidualGoal {
  /** The residual's length, as a part of the right-hand side's. */
  readonly relative: number;
  readonly mostProducts: number;
}

export interface IteratedSolution {
  readonly solution: ComplexVector;
  /** By the true residual. */
  readonly converged: boolean;
  /** With the matrix. */
  readonly products: number;
}

export const zeros = (size: number): ComplexVector => ({ re: new Float64Array(size), im: new Float64Array(size) });

export const copyOf = ({ re, im }: ComplexVector): ComplexVector => ({ re: re.slice(), im: im.slice() });

/** With x conjugated. */
export function inner(x: ComplexVector, y: ComplexVector): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; i < x.re.length; i++) {
    re += x.re[i] * y.re[i] + x.im[i] * y.im[i];
    im += x.re[i] * y.im[i] - x.im[i] * y.re[i];
  }
  return { re, im };
}

export const norm = (x: ComplexVector): number => Math.sqrt(inner(x, x).re);

/** y += factor x. Returns y. */
export function accumulate(y: ComplexVector, { re, im }: Complex, x: ComplexVector): ComplexVector {
  for (let i = 0; i < y.re.length; i++) {
    y.re[i] += re * x.re[i] - im * x.im[i];
    y.im[i] += re * x.im[i] + im * x.re[i];
  }
  return y;
}

/** In place of `multiply`, which would copy the matrix for each product. */
export function productOf({ rows, columns, re, im }: ComplexMatrix, { re: xr, im: xi }: ComplexVector): ComplexVector {
  const product = zeros(rows);
  for (let i = 0, at = 0; i < rows; i++) {
    let real = 0;
    let imaginary = 0;
    for (let j = 0; j < columns; j++, at++) {
      real += re[at] * xr[j] - im[at] * xi[j];
      imaginary += re[at] * xi[j] + im[at] * xr[j];
    }
    product.re[i] = real;
    product.im[i] = imaginary;
  }
  return product;
}

/** Returns a y for which the operator times y is within `enough` of the residual, or its best from `most` products. */
type Cycle = (operator: ComplexPreconditioner, residual: ComplexVector, enough: number, most: number) => ComplexVector;

/** Preconditions from the right, and runs cycles for as long as each halves the true residual. */
export function iterate(
  cycle: Cycle,
  matrix: ComplexMatrix,
  rhs: ComplexVector,
  precondition: ComplexPreconditioner,
  { relative, mostProducts }: ResidualGoal,
): IteratedSolution {
  const [solution, enough] = [zeros(matrix.rows), relative * norm(rhs)];
  let [residual, products, before] = [rhs, 0, Infinity];
  const times = (x: ComplexVector): ComplexVector => {
    products++;
    return productOf(matrix, x);
  };
  while (norm(residual) > enough && norm(residual) < before / 2 && products < mostProducts) {
    before = norm(residual);
    const found = cycle((x) => times(precondition(x)), residual, enough / 2, mostProducts - products);
    accumulate(solution, complex.of(1), precondition(found));
    residual = accumulate(copyOf(rhs), complex.of(-1), times(solution));
  }
  return { solution, converged: norm(residual) <= enough, products };
}
