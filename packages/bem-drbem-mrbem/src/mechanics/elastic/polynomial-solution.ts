// Particular solutions of Navier's equation for loads that are polynomials: polynomials of two degrees more.
import type { Point } from '@thermolag/core';
import { range, stressOf, VOIGT } from '@thermolag/core/internal';
import { lattice } from '@thermolag/core/potential';
import { factorQR, type Matrix } from '@thermolag/linalg';
import { strainOf } from '../base/acoustic.js';
import { FIELDS, SWELLING } from './plane-waves.js';

/** The monomials up to a degree, of the offset from `centre` in units of `size`. Those of degree -1 are none. */
export class Monomials {
  readonly powers: readonly (readonly number[])[];

  constructor(
    readonly degree: number,
    readonly centre: Point,
    readonly size: number,
  ) {
    this.powers = lattice([0, 1, 2].map(() => range(degree + 1))).filter(([a, b, c]) => a + b + c <= degree);
  }

  /** Each, or its derivative by these axes. */
  at(point: Point, ...axes: number[]): number[] {
    const x = point.map((own, axis) => (own - this.centre[axis]) / this.size);
    return this.powers.map((powers) => {
      const left = [...powers];
      const factor = axes.reduce((all, axis) => (all * left[axis]--) / this.size, 1);
      return factor && factor * x[0] ** left[0] * x[1] ** left[1] * x[2] ** left[2];
    });
  }
}

/** As `radialSolution`, with a row of `weights` for each monomial. */
export function polynomialSolution(
  C: Float64Array,
  given: Monomials,
  channels: readonly number[],
  weights: Matrix,
): (point: Point, out: Float64Array) => void {
  const { degree, centre, size } = given;
  const sought = new Monomials(degree + 2, centre, size);
  const count = sought.powers.length;
  const axes = [0, 1, 2];
  // The equation is a polynomial of the load's degree, so it holds everywhere if it does on this lattice.
  const points = given.powers.map((powers) => powers.map((power, axis) => centre[axis] + (size * power) / 2));
  const data = points.flatMap((point) => {
    const second = axes.flatMap((j) => axes.map((l) => ({ j, l, values: sought.at(point, j, l) })));
    return axes.flatMap((i) =>
      axes.flatMap((k) =>
        range(count).map((m) =>
          second.reduce((sum, { j, l, values }) => sum + C[6 * VOIGT[3 * i + j] + VOIGT[3 * k + l]] * values[m], 0),
        ),
      ),
    );
  });
  // Of all solutions, that with the least coefficients: the rows' combination that solves the equations.
  const [rows, columns] = [3 * points.length, 3 * count];
  const products = Float64Array.from({ length: rows * rows }, (_, at) =>
    range(columns).reduce(
      (sum, m) => sum + data[Math.floor(at / rows) * columns + m] * data[(at % rows) * columns + m],
      0,
    ),
  );
  const factors = factorQR({ rows, columns: rows, data: products });
  const loadOf = (values: readonly number[], load: number, channel: number): number => {
    const c = channels.indexOf(channel);
    return c < 0
      ? 0
      : values.reduce((sum, x, m) => sum + x * weights.data[m * weights.columns + load * channels.length + c], 0);
  };
  const beta = stressOf(C, [1, 1, 1, 0, 0, 0]);
  const solutions = range(weights.columns / channels.length).map((load) => {
    const rhs = points.flatMap((point) => {
      const slopes = axes.map((j) => loadOf(given.at(point, j), load, SWELLING));
      return axes.map((i) =>
        slopes.reduce((sum, slope, j) => sum + beta[VOIGT[3 * i + j]] * slope, -loadOf(given.at(point), load, i)),
      );
    });
    const shares = factors.solve(Float64Array.from(rhs));
    return range(columns).map((m) => shares.reduce((sum, share, row) => sum + share * data[row * columns + m], 0));
  });
  return (point, out) => {
    const [values, slopes, own] = [sought.at(point), axes.map((j) => sought.at(point, j)), given.at(point)];
    solutions.forEach((solution, load) => {
      const along = (i: number, of: readonly number[]): number =>
        of.reduce((sum, x, m) => sum + x * solution[i * count + m], 0);
      const strain = strainOf(axes.flatMap((i) => slopes.map((slope) => along(i, slope))));
      const fields = [...axes.map((i) => along(i, values)), ...stressOf(C, strain, loadOf(own, load, SWELLING))];
      fields.forEach((value, field) => (out[load * FIELDS + field] += value));
    });
  };
}
