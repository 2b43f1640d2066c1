// The weights of the finite pointset method: Taylor's polynomial through a point's neighbours by weighted least squares.
// They depend on the points alone. Every value of the solution enters only as a sum of these real weights times
// values, so the same weights serve any other arithmetic, such as that of intervals (Korczak, 2024).
import type { Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import { lattice } from '@thermolag/core/potential';

/** In exp(-β r² / h²), with h the typical distance of the nearest neighbours. */
const BETA = 1.5;
/** A polynomial that keeps less than this of its square beside the others cannot be told from them. */
const LEAST_PIVOT = 1e-7;

const known = new Map<string, number[][]>();

function exponentsOf(dimension: number, lowest: number, degree: number): number[][] {
  const key = [dimension, lowest, degree].join();
  const within = (exponents: number[]): boolean => {
    const total = exponents.reduce((a, b) => a + b);
    return total >= lowest && total <= degree;
  };
  return (
    known.get(key) ?? known.set(key, lattice(range(dimension).map(() => range(degree + 1))).filter(within)).get(key)!
  );
}

function monomialsAt(exponents: readonly number[][], offset: Point, scales: Point): number[] {
  return exponents.map((own) => {
    let value = 1;
    for (let axis = 0; axis < own.length; axis++)
      for (let n = 0; n < own[axis]; n++) value *= offset[axis] / scales[axis];
    return value;
  });
}

/** W M (Mᵀ W M)⁻¹ functional, by Cholesky's method. Undefined where the rows do not determine the polynomial. */
function weightsFor(
  rows: readonly (readonly number[])[],
  weights: readonly number[],
  functional: readonly number[],
): number[] | undefined {
  const size = functional.length;
  const [lower, solution] = [new Float64Array(size * size), [...functional]];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let entry = 0;
      for (let r = 0; r < rows.length; r++) entry += weights[r] * rows[r][i] * rows[r][j];
      let rest = entry;
      for (let k = 0; k < j; k++) rest -= lower[i * size + k] * lower[j * size + k];
      if (j === i && !(rest > LEAST_PIVOT * entry)) return undefined;
      lower[i * size + j] = j < i ? rest / lower[j * size + j] : Math.sqrt(rest);
    }
    for (let k = 0; k < i; k++) solution[i] -= lower[i * size + k] * solution[k];
    solution[i] /= lower[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) solution[i] -= lower[k * size + i] * solution[k];
    solution[i] /= lower[i * size + i];
  }
  return rows.map((row, r) => weights[r] * row.reduce((sum, value, i) => sum + value * solution[i], 0));
}

const squaredOf = (offset: Point, scales: Point): number =>
  offset.reduce((sum, x, axis) => sum + (x / scales[axis]) ** 2, 0);

/** The typical offset along each axis, in which distances are measured. Points may thus lie closer along one. */
export function scalesOf(offsets: readonly Point[]): Point {
  return offsets[0].map((_, axis) => offsets.reduce((most, offset) => Math.max(most, Math.abs(offset[axis])), 0));
}

/**
 * lap T = Σ values_j (T_j - T) + Σ slopes_k dT/dn_k. Each condition at a boundary point is one more row of the fit, so
 * the heat equation holds there too.
 */
export function laplacianOf(
  offsets: readonly Point[],
  normals: readonly Point[],
  scales: Point,
): { values: number[]; slopes: number[] } | undefined {
  const exponents = exponentsOf(scales.length, 1, 2);
  const sizes = normals.map((normal) => Math.sqrt(squaredOf(normal, scales)));
  const rows = [
    ...offsets.map((offset) => monomialsAt(exponents, offset, scales)),
    ...normals.map((normal, k) =>
      monomialsAt(exponents, normal, scales).map((value, i) =>
        exponents[i].reduce((a, b) => a + b) === 1 ? value / sizes[k] : 0,
      ),
    ),
  ];
  const weights = [
    ...offsets.map((offset) => Math.exp(-BETA * Math.min(9, squaredOf(offset, scales)))),
    ...normals.map(() => 1),
  ];
  const found = weightsFor(
    rows,
    weights,
    exponents.map((own) => (own.includes(2) ? 2 / scales[own.indexOf(2)] ** 2 : 0)),
  );
  return (
    found && {
      values: found.slice(0, offsets.length),
      slopes: sizes.map((size, k) => found[offsets.length + k] / size),
    }
  );
}

/** The value at the origin, by the highest degree up to 3 that the points determine. It passes through a point there. */
export function valueWeights(offsets: readonly Point[]): number[] {
  const scales = scalesOf(offsets);
  const squares = offsets.map((offset) => squaredOf(offset, scales));
  const own = squares.findIndex((squared) => squared < 1e-16);
  if (own >= 0) return squares.map((_, i) => Number(i === own));
  const weights = squares.map((squared) => 1 / (squared + 0.01) ** 2);
  for (let degree = 3; ; degree--) {
    const exponents = exponentsOf(scales.length, 0, degree);
    const found = weightsFor(
      offsets.map((offset) => monomialsAt(exponents, offset, scales)),
      weights,
      exponents.map((_, i) => Number(i === 0)),
    );
    if (found && (degree <= 1 || found.reduce((sum, weight) => sum + Math.abs(weight), 0) < 4)) return found;
  }
}
