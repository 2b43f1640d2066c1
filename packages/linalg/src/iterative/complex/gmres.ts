import { complex, type Complex } from '../../complex.js';
import type { ComplexMatrix, ComplexVector } from '../../dense/matrix.js';
import { accumulate, inner, iterate, norm, zeros } from './system.js';
import type { ComplexPreconditioner, IteratedSolution, ResidualGoal } from './system.js';

const { of, add, sub, mul, div, scale, conj, neg, abs } = complex;

/** Beside a dense matrix this many vectors are small, and restarts cost convergence. */
const RESTART = 400;

function cycle(operator: ComplexPreconditioner, residual: ComplexVector, enough: number, most: number): ComplexVector {
  const size = residual.re.length;
  const unit = (x: ComplexVector): ComplexVector => accumulate(zeros(size), of(1 / norm(x)), x);
  const [basis, rhs] = [[unit(residual)], [of(norm(residual))]];
  // The Hessenberg matrix, column by column, made triangular by Givens' rotations.
  const columns: Complex[][] = [];
  const rotations: (readonly [Complex, number])[] = [];
  for (let j = 0; j < Math.min(most, RESTART) && abs(rhs[j]) > enough; j++) {
    const next = operator(basis[j]);
    const column = basis.map((vector) => {
      const part = inner(vector, next);
      accumulate(next, neg(part), vector);
      return part;
    });
    rotations.forEach(([cosine, sine], i) => {
      const [upper, lower] = [column[i], column[i + 1]];
      column[i] = add(mul(conj(cosine), upper), scale(lower, sine));
      column[i + 1] = sub(mul(cosine, lower), scale(upper, sine));
    });
    const length = Math.hypot(abs(column[j]), norm(next));
    const [cosine, sine] = [scale(column[j], 1 / length), norm(next) / length];
    rotations.push([cosine, sine]);
    columns.push(column.with(j, of(length)));
    rhs.push(scale(rhs[j], -sine));
    rhs[j] = mul(conj(cosine), rhs[j]);
    basis.push(unit(next));
  }
  const found = zeros(size);
  for (let j = columns.length - 1; j >= 0; j--) {
    const weight = div(rhs[j], columns[j][j]);
    for (let i = 0; i < j; i++) rhs[i] = sub(rhs[i], mul(weight, columns[j][i]));
    accumulate(found, weight, basis[j]);
  }
  return found;
}

/** The generalised minimal residual method of Saad and Schultz (1986), from zero. */
export function gmres(
  matrix: ComplexMatrix,
  rhs: ComplexVector,
  precondition: ComplexPreconditioner,
  goal: ResidualGoal,
): IteratedSolution {
  return iterate(cycle, matrix, rhs, precondition, goal);
}
