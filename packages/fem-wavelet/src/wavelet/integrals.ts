import { invertJacobian } from '@thermolag/core/internal';
import type { Element } from './element.js';
import type { Placement } from './slots.js';

/** No node's weight may be below this part of its own spline's integral. */
const LEAST_WEIGHT = 0.02;

/** What is integrated at a point of the reference element: the volume or area that it stands for, and a value. */
export type Integrand = (reference: readonly number[]) => { readonly measure: number; readonly value: number };

/**
 * The integral of each node's shape function times a value. For the value 1 these are the row sums of the mass matrix.
 * Shape functions have negative lobes, so where the measure varies steeply, a sum can be too small for a
 * stable step. They are then blended with the splines themselves, which are positive and also add up to 1.
 */
export function nodalIntegrals(element: Element, axial: boolean, integrand: Integrand): Float64Array {
  const [measures, integrals] = [new Float64Array(element.size), new Float64Array(element.size)];
  for (const { points } of element.spans(axial)) {
    for (const { reference, weight, indices, values } of points) {
      const { measure, value } = integrand(reference);
      for (let a = 0; a < indices.length; a++) {
        const share = weight * measure * values[a];
        measures[indices[a]] += share;
        integrals[indices[a]] += share * value;
      }
    }
  }
  const [sums, loads] = [measures.slice(), integrals.slice()];
  element.toNodalLoads(sums);
  element.toNodalLoads(loads);
  const blend = sums.reduce((most, sum, i) => {
    const shortfall = LEAST_WEIGHT * measures[i] - sum;
    return shortfall > 0 ? Math.max(most, shortfall / (measures[i] - sum)) : most;
  }, 0);
  return loads.map((load, i) => load + blend * (integrals[i] - load));
}

/** Writes the inverse of a Jacobian in one or two dimensions, and returns its determinant. */
export function invert(jacobian: Float64Array, dimension: number, inverse: Float64Array): number {
  if (dimension > 1) return invertJacobian(jacobian, dimension, inverse);
  inverse[0] = 1 / jacobian[0];
  return jacobian[0];
}

/** The integrals of k grad φa · grad φb between an element's splines, stored as `Stiffness` takes them. */
export function stiffnessOf(
  element: Element,
  { map, axial }: Placement,
  conductivity: (position: Float64Array, axis: number) => number,
): Float64Array {
  const { dimension } = element;
  const matrix = new Float64Array(element.columns.length);
  const [position, jacobian, inverse] = [dimension, 4, 4].map((size) => new Float64Array(size));
  const gradient = new Float64Array(element.splines.order ** dimension);
  for (const { points, entries } of element.spans(axial)) {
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
