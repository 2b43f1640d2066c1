import type { Elasticity, Pores } from '../mechanics-types.js';
import { constantQuantity, type Quantity, type State } from '../quantity.js';
import type { MaterialDefinition } from '../schema/material.js';
import { between, FRACTION, nonNegative, positive, signed } from '../values/measures.js';
import type { Entry } from './entry.js';
import type { Reader } from './reader.js';

/** A symmetric matrix is positive definite if elimination meets only positive pivots. */
function isPositiveDefinite([top, ...rest]: number[][]): boolean {
  if (top === undefined) return true;
  const eliminate = (row: number[]): number[] => row.map((entry, j) => entry - (row[0] * top[j]) / top[0]).slice(1);
  return top[0] > 0 && isPositiveDefinite(rest.map(eliminate));
}

/** Without a state, a matrix that varies passes. */
export function checkStiffness(
  entry: Entry<unknown>,
  stiffness: readonly (readonly Quantity[])[],
  state?: State,
): void {
  const matrix = stiffness.map((row) => row.map((value) => (state ? value.at(state) : (value.constant ?? NaN))));
  if (matrix.flat().some(Number.isNaN)) return;
  matrix.forEach((row, i) => {
    const j = row.findIndex((value, column) => Math.abs(value - matrix[column][i]) > 1e-9 * Math.abs(row[i]));
    if (j >= 0)
      entry.fail('The matrix is not symmetric.', `Make entries (${i + 1}, ${j + 1}) and (${j + 1}, ${i + 1}) equal.`);
  });
  if (!isPositiveDefinite(matrix)) {
    entry.fail('The matrix is not positive definite.', 'Check its entries, in the order xx, yy, zz, yz, xz, xy.');
  }
}

export function readElasticity(
  entry: Entry<NonNullable<MaterialDefinition['elasticity']>>,
  reader: Reader,
): Elasticity {
  const expansion = reader.nonZero(entry.optional('expansion'), signed('1/K'));
  entry.oneOf('young', 'stiffness');
  const matrix = entry.optional('stiffness');
  if (!matrix) {
    const young = reader.quantity(entry.require('young'), positive('Pa'));
    const poisson = reader.quantity(entry.require('poisson', 'Add it beside "young".'), between(-1, 0.5));
    return { kind: 'isotropic', young, poisson, expansion };
  }
  entry.oneOf('stiffness', 'poisson');
  const stiffness = matrix.items().map((row) => row.items().map((item) => reader.quantity(item, signed('Pa'))));
  checkStiffness(matrix, stiffness);
  return { kind: 'anisotropic', stiffness, expansion };
}

export function readPores(entry: Entry<NonNullable<MaterialDefinition['pores']>>, reader: Reader): Pores {
  return {
    porosity: reader.quantity(entry.get('porosity'), between(0, 1)),
    fluidDensity: reader.optional(entry.optional('fluidDensity'), positive('kg/m^3')) ?? constantQuantity(0),
    apparentDensity: reader.optional(entry.optional('apparentDensity'), nonNegative('kg/m^3')) ?? constantQuantity(0),
    permeability: reader.quantity(entry.get('permeability'), positive('m^4/(N s)')),
    biotCoefficient: reader.quantity(entry.get('biotCoefficient'), FRACTION),
    biotModulus: reader.quantity(entry.get('biotModulus'), positive('Pa')),
  };
}
