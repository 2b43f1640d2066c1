// Eigenvalues and eigenvectors of a symmetric matrix by Jacobi's rotations. On a definite matrix they find even the
// smallest eigenvalues to high relative accuracy, however its rows are scaled (Demmel and Veselić, 1992).

/** About eight are usual. */
const MOST_SWEEPS = 60;

function rotateRows(matrix: Float64Array, size: number, p: number, q: number, cosine: number, sine: number): void {
  for (let i = p * size, j = q * size, end = i + size; i < end; i++, j++) {
    const first = matrix[i];
    const second = matrix[j];
    matrix[i] = cosine * first - sine * second;
    matrix[j] = sine * first + cosine * second;
  }
}

/** Makes entry (p, q) zero, and says whether it mattered. */
function annihilate(matrix: Float64Array, vectors: Float64Array, size: number, p: number, q: number): boolean {
  const pp = matrix[p * size + p];
  const qq = matrix[q * size + q];
  const pq = matrix[p * size + q];
  if (pq * pq <= 1e-28 * Math.abs(pp * qq)) return false;
  const theta = (qq - pp) / (2 * pq);
  const tangent = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
  const cosine = 1 / Math.sqrt(tangent * tangent + 1);
  rotateRows(matrix, size, p, q, cosine, tangent * cosine);
  rotateRows(vectors, size, p, q, cosine, tangent * cosine);
  matrix[p * size + p] = pp - tangent * pq;
  matrix[q * size + q] = qq + tangent * pq;
  matrix[p * size + q] = matrix[q * size + p] = 0;
  for (let i = 0; i < size; i++) {
    matrix[i * size + p] = matrix[p * size + i];
    matrix[i * size + q] = matrix[q * size + i];
  }
  return true;
}

/** Leaves the eigenvalues on the matrix's diagonal, in no order, and returns their vectors as rows. */
export function diagonaliseSymmetric(matrix: Float64Array, size: number): Float64Array {
  const vectors = new Float64Array(size * size);
  for (let i = 0; i < size; i++) vectors[i * size + i] = 1;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let changed = false;
    for (let p = 0; p < size; p++)
      for (let q = p + 1; q < size; q++) if (annihilate(matrix, vectors, size, p, q)) changed = true;
    if (!changed) return vectors;
  }
  throw new RangeError('The modes do not converge: the masses or conductances span too many decades.');
}
