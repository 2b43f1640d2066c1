import { complex } from '../../complex.js';
import type { ComplexMatrix, ComplexVector } from '../../dense/matrix.js';
import { accumulate, copyOf, inner, iterate, norm, zeros } from './system.js';
import type { ComplexPreconditioner, IteratedSolution, ResidualGoal } from './system.js';

const { of, mul, div, scale, neg } = complex;

function cycle(operator: ComplexPreconditioner, residual: ComplexVector, enough: number, most: number): ComplexVector {
  const [found, w] = [zeros(residual.re.length), copyOf(residual)];
  let [u, direction] = [copyOf(residual), zeros(residual.re.length)];
  let image = operator(u);
  let v = image;
  let [tau, theta, eta, alpha, rho] = [norm(residual), 0, of(0), of(0), inner(residual, residual)];
  for (let m = 0; m < most; m++) {
    if (m % 2 === 0) alpha = div(rho, inner(residual, v));
    accumulate(w, neg(alpha), image);
    direction = accumulate(copyOf(u), div(scale(eta, theta ** 2), alpha), direction);
    theta = norm(w) / tau;
    // A breakdown: the next cycle starts from a new shadow residual.
    if (!Number.isFinite(theta)) break;
    tau *= theta / Math.hypot(1, theta);
    eta = scale(alpha, 1 / (1 + theta ** 2));
    accumulate(found, eta, direction);
    if (tau * Math.sqrt(m + 2) <= enough) break;
    if (m % 2 === 0) {
      image = operator(accumulate(u, neg(alpha), v));
      continue;
    }
    const beta = div(inner(residual, w), rho);
    rho = mul(beta, rho);
    u = accumulate(copyOf(w), beta, u);
    const earlier = accumulate(copyOf(image), beta, v);
    image = operator(u);
    v = accumulate(copyOf(image), beta, earlier);
  }
  return found;
}

/** Freund's transpose-free quasi-minimal residual method (1993), from zero. */
export function tfqmr(
  matrix: ComplexMatrix,
  rhs: ComplexVector,
  precondition: ComplexPreconditioner,
  goal: ResidualGoal,
): IteratedSolution {
  return iterate(cycle, matrix, rhs, precondition, goal);
}
