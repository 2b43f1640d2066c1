// Dual reciprocity (Nardini and Brebbia, 1983). The source is a sum of functions φ = lap u, and Green's identity for
// each u turns its integral into those over the boundary that are known already.
import type { Point } from '@thermolag/core';
import { distanceBetween } from '@thermolag/core/internal';
import { addScaled, monomials, type Polynomial, type Radial } from '@thermolag/core/potential';
import { multiply } from '@thermolag/linalg';
import type { Expansion } from '../base/equation.js';
import type { Surface } from '../base/surface.js';

/** There are at least this many points for each polynomial. */
const POINTS_EACH = 3;

function polynomialsFor({ degree }: Radial, dimension: number, points: number): Polynomial[] {
  let found = monomials(dimension, degree);
  while (degree > 0 && POINTS_EACH * found.length > points) found = monomials(dimension, --degree);
  return found;
}

/** For Laplace's kernel alone. */
export function dualExpansion(places: readonly Point[], radial: Radial, surface: Surface): Expansion {
  const { dimension, points, normals, frame } = surface;
  const centres = places.map((place) => frame.scaled(place));
  const polynomials = polynomialsFor(radial, dimension, centres.length);
  const [first, size] = [2 * points.length, centres.length + polynomials.length];
  const each = (ofCentre: (centre: Point) => number, ofPolynomial: (own: Polynomial) => number): number[] => [
    ...centres.map(ofCentre),
    ...polynomials.map(ofPolynomial),
  ];
  const solutionsAt = (point: Point): number[] =>
    each(
      (centre) => radial.at(distanceBetween(point, centre), dimension)[1],
      ({ solution }) => solution(point),
    );
  const slopesAt = (point: Point, normal: Point): number[] =>
    each(
      (centre) =>
        radial.at(distanceBetween(point, centre), dimension)[2] *
        normal.reduce((sum, n, axis) => sum + n * (point[axis] - centre[axis]), 0),
      ({ slope }) => slope(point, normal),
    );
  /** du/dn and u at the nodes, in the order of the state. */
  const traces = { rows: first, columns: size, data: new Float64Array(first * size) };
  points.forEach((point, j) => {
    traces.data.set(slopesAt(point, normals[j]), j * size);
    traces.data.set(solutionsAt(point), (points.length + j) * size);
  });

  function represented(rows: Float64Array, count: number): Float64Array {
    if (count === 1) {
      const sum = new Float64Array(size);
      for (let j = 0; j < first; j++) addScaled(sum, rows[j], traces.data.subarray(j * size, (j + 1) * size));
      return sum;
    }
    const data = new Float64Array(count * first);
    for (let i = 0; i < count; i++) data.set(rows.subarray(i * (first + size), i * (first + size) + first), i * first);
    return multiply({ rows: count, columns: first, data }, traces).data;
  }

  return {
    sites: places.map((point) => ({ point, zone: 0 })),
    size,
    writeRows(_, targets, [rows], equation) {
      const sums = represented(rows, targets.length);
      targets.forEach((target, i) => {
        const own = equation ? undefined : solutionsAt(target);
        for (let k = 0; k < size; k++) rows[i * (first + size) + first + k] = sums[i * size + k] - (own?.[k] ?? 0);
      });
    },
    interpolation() {
      const matrix = new Float64Array(size * size);
      centres.forEach((point, i) => {
        const row = each(
          (centre) => radial.at(distanceBetween(point, centre), dimension)[0],
          ({ value }) => value(point),
        );
        matrix.set(row, i * size);
        // The radial functions' coefficients are orthogonal to the polynomials.
        for (let k = centres.length; k < size; k++) matrix[k * size + i] = row[k];
      });
      return matrix;
    },
  };
}
