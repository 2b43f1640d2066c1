import { requireLength } from '../errors.js';
import { diagonaliseBidiagonal } from './bidiagonal.js';

/** A row of nodes, each joined to the next: a diagonal mass M and a symmetric tridiagonal stiffness K. */
export interface Chain {
  readonly masses: Float64Array;
  /** Between neighbours, so one fewer than the masses. */
  readonly conductances: Float64Array;
  /** From the first and the last node to the surroundings: 0 insulates it, and Infinity holds it at zero. */
  readonly ends: readonly [number, number];
}

/** The solutions of K q = λ M q with qᵀ M q = 1, one for each node that is not held, in no order. */
export interface Modes {
  readonly eigenvalues: Float64Array;
  /** One row for each mode, over all nodes. */
  readonly vectors: Float64Array;
}

function requireChain({ masses, conductances, ends }: Chain): void {
  requireLength('The conductances', conductances, masses.length - 1);
  if (![...masses, ...conductances].every((value) => value > 0 && value < Infinity) || !(Math.min(...ends) >= 0)) {
    throw new RangeError('Masses and conductances must be positive and finite, and the ends not negative.');
  }
  if (masses.length <= ends.filter((end) => end === Infinity).length) {
    throw new RangeError('A chain needs a node that is not held.');
  }
}

/**
 * On a graded mesh λ spans twenty decades, and an eigensolver for K would lose the smallest, which matter most.
 * So K = Rᵀ R is factored without a subtraction, and √λ are found as the singular values of R / √M.
 */
export function modesOf(chain: Chain): Modes {
  requireChain(chain);
  const { masses, conductances, ends } = chain;
  const first = ends[0] === Infinity ? 1 : 0;
  const count = masses.length - first - (ends[1] === Infinity ? 1 : 0);
  const links = [ends[0], ...conductances, ends[1]].slice(first);
  const roots = masses.subarray(first, first + count).map(Math.sqrt);
  const [diagonal, above] = [new Float64Array(count), new Float64Array(count - 1)];
  // `behind` is the conductance to the surroundings through all earlier nodes, in series.
  for (let i = 0, behind = links[0]; i < count; i++) {
    const pivot = behind + links[i + 1];
    diagonal[i] = Math.sqrt(pivot) / roots[i];
    if (i < count - 1) above[i] = -links[i + 1] / Math.sqrt(pivot) / roots[i + 1];
    behind *= links[i + 1] / pivot;
  }
  const orthonormal = diagonaliseBidiagonal(diagonal, above);
  const vectors = new Float64Array(count * masses.length);
  for (let mode = 0; mode < count; mode++) {
    for (let i = 0; i < count; i++)
      vectors[mode * masses.length + first + i] = orthonormal[mode * count + i] / roots[i];
  }
  return { eigenvalues: diagonal.map((value) => value * value), vectors };
}
