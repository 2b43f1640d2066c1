// Recursive composite multiple reciprocity (Chen, Fu and Jin, 2010). A source that (lap - λ)^m annihilates is a sum of
// solutions of orders 0 to m - 1. Their coefficients follow from the boundary alone, the highest order first, and
// every order has the same matrix.
import type { Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import { addScaled, dot, largestIn } from '@thermolag/core/potential';
import { factorQR } from '@thermolag/linalg';
import type { Functions } from '../trefftz/functions.js';
import type { RimPoint } from '../trefftz/rim.js';
import { derivativeOf, valueOf, type Chain } from './exponentials.js';

export interface Particular {
  /** Φ and its slope along a direction. */
  at(point: Point, direction: Point): [number, number];
  /** Of the source, at the checked points. */
  readonly misfit: number;
}

/** Slopes are fitted too, with this weight: a mode of the body itself has no value on its boundary. */
const SLOPE_WEIGHT = 0.02;

/** Solves -lap Φ + reaction Φ = f for the first member f of a chain. */
export function particularOf(
  { lambda, members }: Chain,
  reaction: number,
  functions: Functions,
  rim: readonly RimPoint[],
): Particular {
  const { size } = functions;
  const points = [...rim.filter(({ fitted }) => fitted), ...rim.filter(({ fitted }) => !fitted)];
  const count = 2 * points.filter(({ fitted }) => fitted).length;
  const orders = members.map((_, order) => {
    const rows = new Float64Array(2 * points.length * size);
    points.forEach(({ place, normal }, j) =>
      functions.write(
        order,
        place,
        normal.map((x) => SLOPE_WEIGHT * x),
        rows.subarray(2 * j * size),
        rows.subarray((2 * j + 1) * size),
      ),
    );
    return rows;
  });
  const factors = factorQR({ rows: count, columns: size, data: orders[0].subarray(0, count * size) });
  const coefficients: Float64Array[] = [];
  let misfit = 0;
  for (const i of range(members.length).reverse()) {
    const gradient = points[0].place.map((_, axis) => derivativeOf(members[i], axis));
    const data = points.flatMap(({ place, normal }) => [
      valueOf(members[i], place),
      SLOPE_WEIGHT *
        dot(
          Float64Array.from(normal),
          Float64Array.from(gradient, (part) => valueOf(part, place)),
        ),
    ]);
    const rest = Float64Array.from(data, (value, row) =>
      coefficients.reduce((left, higher, j) => left - dot(orders[j - i], higher, row * size), value),
    );
    coefficients[i] = factors.solve(rest.subarray(0, count));
    const residuals = rest.map((value, row) => value - dot(orders[0], coefficients[i], row * size));
    // Each inverse of the Laplacian in a body of the frame's size takes at least this factor.
    misfit += largestIn(residuals.subarray(count)) * 0.05 ** i;
  }

  // (lap - reaction)⁻¹ g_j is g_(j+1) where λ is the reaction, and Σ (-1)^i g_(j-i) / (λ - reaction)^(i+1) otherwise.
  const resonant = Math.abs(lambda - reaction) <= 1e-9 * Math.abs(reaction);
  const solution = range(members.length + (resonant ? 1 : 0)).map(() => new Float64Array(size));
  coefficients.forEach((own, j) => {
    if (resonant) addScaled(solution[j + 1], -1, own);
    else for (let i = 0; i <= j; i++) addScaled(solution[j - i], (-1 / (lambda - reaction)) ** (i + 1), own);
  });
  const [values, slopes] = [new Float64Array(size), new Float64Array(size)];
  return {
    misfit,
    at(point, direction) {
      const found: [number, number] = [0, 0];
      solution.forEach((own, order) => {
        functions.write(order, point, direction, values, slopes);
        found[0] += dot(values, own);
        found[1] += dot(slopes, own);
      });
      return found;
    },
  };
}
