import { EigenvalueDecomposition } from 'ml-matrix';
import { RESOLVABLE } from './levenberg-marquardt.js';
import { dot, normOf } from './lists.js';

export interface Covariance {
  /** Null for an unknown that can move without changing the model, alone or with others. */
  readonly errors: readonly (number | null)[];
  readonly correlations: readonly (readonly (number | null)[])[];
  /** The unknowns that can move only together, in groups. One without any effect is a group by itself. */
  readonly open: readonly (readonly number[])[];
}

/** The least part that an unknown has in a direction that is open. */
const INVOLVED = 0.01;

/** Unknowns are linked where the projection onto the open directions carries one into the other. */
function groupsIn(projection: readonly number[][]): number[][] {
  let groups: number[][] = [];
  projection.forEach((row, j) => {
    if (row[j] < INVOLVED ** 2) return;
    const isLinked = (group: number[]): boolean =>
      group.some((i) => Math.abs(row[i]) > INVOLVED * Math.sqrt(row[j] * projection[i][i]));
    groups = [...groups.filter((group) => !isLinked(group)), [...groups.filter(isLinked).flat(), j]];
  });
  return groups;
}

/** (J'J)⁻¹ deviation², from the columns of J, over the directions that the model resolves. */
export function covarianceOf(columns: readonly (readonly number[])[], deviation: number): Covariance {
  if (columns.length === 0) return { errors: [], correlations: [], open: [] };
  const sizes = columns.map((column) => normOf(column) || 1);
  const normal = columns.map((a, i) => columns.map((b, j) => dot(a, b) / (sizes[i] * sizes[j])));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(normal, { assumeSymmetric: true });
  const vectors = eigenvectorMatrix.to2DArray();
  const matrixWith = (weight: (eigenvalue: number) => number): number[][] =>
    vectors.map((a) =>
      vectors.map((b) => realEigenvalues.reduce((sum, value, k) => sum + weight(value) * a[k] * b[k], 0)),
    );
  const inverse = matrixWith((value) => (value > RESOLVABLE ** 2 ? 1 / value : 0));
  const projection = matrixWith((value) => (value > RESOLVABLE ** 2 ? 0 : 1));
  const open = groupsIn(projection);
  const groupOf = (j: number): number[] | undefined => open.find((group) => group.includes(j));
  const correlation = (i: number, j: number): number | null => {
    if (i === j) return 1;
    if (groupOf(i) !== groupOf(j)) return null;
    // Along an open direction the variance is boundless, and decides the correlation alone.
    const matrix = groupOf(i) ? projection : inverse;
    return Math.max(-1, Math.min(1, matrix[i][j] / Math.sqrt(matrix[i][i] * matrix[j][j])));
  };
  return {
    errors: sizes.map((size, j) => (groupOf(j) ? null : (deviation * Math.sqrt(inverse[j][j])) / size)),
    correlations: sizes.map((_, i) => sizes.map((_, j) => correlation(i, j))),
    open,
  };
}

/** The quantiles for one to four degrees of freedom. */
const FEW = [12.7062, 4.30265, 3.18245, 2.77645];

/** The 97.5 % quantile of Student's t, by Fisher's expansion about the normal one. */
export function studentQuantile(freedom: number): number {
  const z = 1.959964;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return FEW[freedom - 1] ?? terms.reduce((sum, term, k) => sum + term / freedom ** (k + 1), z);
}
