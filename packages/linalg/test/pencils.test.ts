import { Lanczos, modesOfPencil } from '@thermolag/linalg';
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { largestDifference, randomValues } from './random.js';

function definite(size, seed) {
  const root = Matrix.from1DArray(size, size, randomValues(size * size, seed));
  return root.mmul(root.transpose()).add(Matrix.eye(size));
}

const plain = (matrix) => ({ rows: matrix.rows, columns: matrix.columns, data: Float64Array.from(matrix.to1DArray()) });

test.each([1, 2, 17])('the modes of a pencil of size %d make both its matrices diagonal', (size) => {
  const [stiffness, mass] = [definite(size, 1), definite(size, 2)];
  const modes = Matrix.from1DArray(size, size, modesOfPencil(plain(stiffness), plain(mass)).data);
  const [K, M] = [stiffness, mass].map((matrix) => modes.mmul(matrix).mmul(modes.transpose()));
  expect(largestDifference(M.to1DArray(), Matrix.eye(size).to1DArray())).toBeLessThan(1e-12);
  expect(largestDifference(K.to1DArray(), Matrix.diag(K.diag()).to1DArray())).toBeLessThan(1e-11);
});

test('the recurrence of Lanczos finds the eigenvalues that its load excites', () => {
  const [masses, stiffnesses] = [Float64Array.of(1, 2, 3, 4), [2, 8, 1, 5]];
  const solve = (x) => x.forEach((value, i) => (x[i] = value / stiffnesses[i]));
  const basis = new Lanczos(masses, solve, Float64Array.of(1, 1, 0, 1));
  for (let i = 0; i < 3; i++) basis.extend();
  expect(largestDifference(basis.modes().eigenvalues.toSorted(), [0.25, 0.5, 0.8])).toBeLessThan(1e-13);
});
