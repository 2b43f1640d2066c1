import { requireLength, requireWhole } from '../errors.js';

/** Row after row: entry (i, j) is data[i * columns + j]. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** Each part is laid out as the data of a `Matrix`. */
export interface ComplexMatrix extends ComplexVector {
  readonly rows: number;
  readonly columns: number;
}

export type Operand = Matrix | Float64Array | ComplexMatrix | ComplexVector;

/** Any operand in one form: a vector is a column, and there is one part if it is real and two if it is complex. */
export interface Planes {
  readonly rows: number;
  readonly columns: number;
  readonly parts: readonly Float64Array[];
}

export function toPlanes(name: string, operand: Operand): Planes {
  const parts = 're' in operand ? [operand.re, operand.im] : ['data' in operand ? operand.data : operand];
  const { rows, columns } = 'rows' in operand ? operand : { rows: parts[0].length, columns: 1 };
  requireWhole('The number of rows', rows, 0);
  requireWhole('The number of columns', columns, 0);
  for (const part of parts) requireLength(name, part, rows * columns);
  return { rows, columns, parts };
}

/** Back to a vector or a matrix, whichever `model` is. */
export function fromPlanes({ rows, columns, parts: [re, im] }: Planes, model: Operand): Operand {
  if ('rows' in model) return im ? { rows, columns, re, im } : { rows, columns, data: re };
  return im ? { re, im } : re;
}

/** Checks that `right` can stand on the right of `left` in a product. */
export function requireMatching(left: Planes, right: Planes): void {
  if (left.columns !== right.rows) {
    throw new RangeError(`A matrix of ${left.columns} columns needs an operand of as many rows, not ${right.rows}.`);
  }
  if (left.parts.length !== right.parts.length) throw new TypeError('The operands must be both real or both complex.');
}
