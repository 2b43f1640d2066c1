// Fits solutions of the equation to the boundary conditions, and bounds the error by what is left at the other points.
import type { Point } from '@thermolag/core';
import { distanceBetween } from '@thermolag/core/internal';
import { dot } from '@thermolag/core/potential';
import { factorQR, type LeastSquares, type Matrix } from '@thermolag/linalg';
import type { RimPoint } from './rim.js';

export type Writer = (point: Point, direction: Point, values: Float64Array, slopes: Float64Array) => void;

/** The conditions of a rim: Φ where it is held, and dΦ/dn + exchange Φ elsewhere, in the frame. */
export class Conditions {
  private readonly held: readonly boolean[];
  private readonly exchanges: readonly number[];
  /** Make each row's residual about as large as the error in Φ that it causes. */
  readonly weights: readonly number[];

  /** `exchanges` are in physical units, and `reaction` is in the frame. */
  constructor(
    readonly rim: readonly RimPoint[],
    exchanges: ArrayLike<number>,
    private readonly reaction: number,
  ) {
    this.held = rim.map(({ condition }) => condition?.held !== undefined);
    this.exchanges = rim.map(({ slope }, j) => exchanges[j] * slope);
    this.weights = rim.map(({ measure, place }, j) => {
      const reach = 3 * measure ** (1 / (place.length - 1));
      return (this.held[j] ? 1 : reach / (1 + Math.abs(this.exchanges[j]) * reach)) * reach ** 0.25;
    });
  }

  /** One row for each point of the rim. */
  rowsOf(size: number, write: Writer): Matrix {
    const [data, slopes] = [new Float64Array(this.rim.length * size), new Float64Array(size)];
    this.rim.forEach(({ place, normal }, j) => {
      const row = data.subarray(j * size, (j + 1) * size);
      write(place, normal, row, slopes);
      if (!this.held[j]) for (let k = 0; k < size; k++) row[k] = slopes[k] + this.exchanges[j] * row[k];
    });
    return { rows: this.rim.length, columns: size, data };
  }

  /** From Φ and the heat flux in physical units. */
  dataOf(given: ArrayLike<number>): Float64Array {
    return Float64Array.from(this.rim, ({ slope }, j) => (this.held[j] ? given[j] : given[j] * slope));
  }

  /**
   * The error in Φ at some points, if the residuals at the checked points all had one sign. Each spreads by about the
   * kernel of a half space, and a flux that nothing takes up shifts the whole level.
   */
  errorAt(points: readonly Point[], residuals: Float64Array): number {
    const { rim, held, exchanges, reaction } = this;
    const power = rim[0].place.length - 1;
    const leak = rim.reduce(
      (sum, { measure }, j) => sum + (measure * (held[j] ? 3 : Math.abs(exchanges[j]))) / 2,
      0.02 * Math.abs(reaction),
    );
    const errorOf = (point: Point): number =>
      rim.reduce((sum, { place, measure, fitted }, j) => {
        if (fitted) return sum;
        const distance = distanceBetween(point, place);
        const reach = distance + measure ** (1 / power);
        const ofValue = 1 / (Math.PI * power * reach ** power);
        const ofFlux = (power === 1 ? -Math.log(reach) / Math.PI : 1 / (2 * Math.PI * reach)) + 1 / leak;
        const kernel = held[j] ? ofValue : Math.min(ofFlux, exchanges[j] > 0 ? (3 * ofValue) / exchanges[j] : Infinity);
        return sum + Math.abs(residuals[j]) * measure * kernel * Math.exp(-Math.sqrt(Math.max(0, reaction)) * distance);
      }, 0);
    return Math.max(...points.map(errorOf));
  }
}

export interface Fitted {
  readonly coefficients: Float64Array;
  /** At every point of the rim. */
  residuals(): Float64Array;
}

/** Least squares over the fitted points. Pivoting drops the functions that ill-conditioning makes useless. */
export class Fit {
  private readonly fitted: readonly number[];
  private readonly factors: LeastSquares;

  constructor(
    private readonly conditions: Conditions,
    private readonly rows: Matrix,
  ) {
    const { columns, data } = rows;
    this.fitted = conditions.rim.flatMap(({ fitted }, j) => (fitted ? j : []));
    const weighted = new Float64Array(this.fitted.length * columns);
    this.fitted.forEach((j, row) => {
      for (let k = 0; k < columns; k++) weighted[row * columns + k] = conditions.weights[j] * data[j * columns + k];
    });
    this.factors = factorQR({ rows: this.fitted.length, columns, data: weighted });
  }

  to(data: Float64Array): Fitted {
    const { rows, conditions } = this;
    const coefficients = this.factors.solve(Float64Array.from(this.fitted, (j) => conditions.weights[j] * data[j]));
    return {
      coefficients,
      residuals: () => data.map((value, j) => value - dot(rows.data, coefficients, j * rows.columns)),
    };
  }
}
