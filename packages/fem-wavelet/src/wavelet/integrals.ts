import { invertJacobian, type CellMap } from '@thermolag/core/internal';
import type { Element } from './element.js';

/** No node's weight may be below this part of its own spline's integral. */
const LEAST_WEIGHT = 0.2;

/**
 * The row sums of the mass matrix: the integral of each node's shape function times a density. Shape functions have
 * negative lobes, so where the density falls to zero, as on an axis, a sum can be too small for a stable step. The
 * sums are then blended with the integrals of the splines themselves, which are positive and have the same total.
 */
export function lumpedWeights(element: Element, density: (reference: readonly number[]) => number): Float64Array {
  const ofSplines = new Float64Array(element.size);
  for (const { points } of element.spans) {
    for (const { reference, weight, indices, values } of points) {
      const share = weight * density(reference);
      for (let a = 0; a < indices.length; a++) ofSplines[indices[a]] += share * values[a];
    }
  }
  const sums = ofSplines.slice();
  element.toNodalLoads(sums);
  const blend = sums.reduce((most, sum, i) => {
    const shortfall = LEAST_WEIGHT * ofSplines[i] - sum;
    return shortfall > 0 ? Math.max(most, shortfall / (ofSplines[i] - sum)) : most;
  }, 0);
  return sums.map((sum, i) => sum + blend * (ofSplines[i] - sum));
}

/** Writes the inverse of a Jacobian in one or two dimensions, and returns its determinant. */
export function invert(jacobian: Float64Array, dimension: number, inverse: Float64Array): number {
  if (dimension > 1) return invertJacobian(jacobian, dimension, inverse);
  inverse[0] = 1 / jacobian[0];
  return jacobian[0];
}

/** The integrals of k grad φa · grad φb between an element's splines, stored as `Element.multiply` takes them. */
export function stiffnessOf(
  element: Element,
  map: CellMap,
  conductivity: (position: Float64Array, axis: number) => number,
): Float64Array {
  const { dimension } = element;
  const matrix = new Float64Array(element.columns.length);
  const [position, jacobian, inverse] = [dimension, 4, 4].map((size) => new Float64Array(size));
  const gradient = new Float64Array(element.splines.order ** dimension);
  for (const { points, entries } of element.spans) {
    for (const { reference, weight, slopes } of points) {
      map(reference, position, jacobian);
      const volume = weight * invert(jacobian, dimension, inverse);
      for (let axis = 0; axis < dimension; axis++) {
        gradient.fill(0);
        for (let j = 0; j < dimension; j++) {
          for (let a = 0; a < gradient.length; a++) gradient[a] += inverse[j * dimension + axis] * slopes[j][a];
        }
        addProducts(matrix, entries, gradient, volume * conductivity(position, axis));
      }
    }
  }
  return matrix;
}

function addProducts(matrix: Float64Array, entries: readonly number[], vector: Float64Array, factor: number): void {
  for (let a = 0, pair = 0; a < vector.length; a++) {
    const scaled = factor * vector[a];
    for (let b = 0; b < a; b++) matrix[entries[pair++]] += scaled * vector[b];
    matrix[entries[pair++]] += (scaled * vector[a]) / 2;
  }
}
