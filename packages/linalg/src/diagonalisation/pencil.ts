import type { Matrix } from '../dense/matrix.js';
import { multiply } from '../dense/multiply.js';
import { diagonaliseSymmetric } from './jacobi.js';

/** L⁻¹ and its transpose, where M = L Lᵀ. */
function inverseFactor({ rows: size, data }: Matrix): [Matrix, Matrix] {
  const [lower, inverse, mirror] = [0, 0, 0].map(() => new Float64Array(size * size));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = data[i * size + j];
      for (let k = 0; k < j; k++) rest -= lower[i * size + k] * lower[j * size + k];
      if (j === i && !(rest > 0)) throw new RangeError('The mass matrix must be positive definite.');
      lower[i * size + j] = j < i ? rest / lower[j * size + j] : Math.sqrt(rest);
    }
    for (let j = 0; j <= i; j++) {
      let rest = Number(i === j);
      for (let k = j; k < i; k++) rest -= lower[i * size + k] * inverse[k * size + j];
      inverse[i * size + j] = mirror[j * size + i] = rest / lower[i * size + i];
    }
  }
  return [
    { rows: size, columns: size, data: inverse },
    { rows: size, columns: size, data: mirror },
  ];
}

/** The solutions of K q = λ M q with qᵀ M q = 1, one in each row and in no order. Both are symmetric, and M is definite. */
export function modesOfPencil(stiffness: Matrix, mass: Matrix): Matrix {
  const [inverse, mirror] = inverseFactor(mass);
  const { rows, data } = multiply(multiply(inverse, stiffness), mirror);
  const symmetric = data.map((value, at) => (value + data[(at % rows) * rows + Math.floor(at / rows)]) / 2);
  return multiply({ rows, columns: rows, data: diagonaliseSymmetric(symmetric, rows) }, inverse);
}
