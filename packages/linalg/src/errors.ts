/** Elimination met a pivot that is zero or not finite, so the system has no solution to offer. */
export class SingularMatrixError extends Error {
  override readonly name = 'SingularMatrixError';

  /** `row` is that of the pivot, counted from 0. */
  constructor(readonly row: number) {
    super(`The matrix is singular or has an entry that is not finite: no usable pivot in row ${row}.`);
  }
}

export function requireWhole(name: string, value: number, least: number): void {
  if (!Number.isInteger(value) || value < least) {
    throw new RangeError(`${name} must be a whole number of at least ${least}, not ${value}.`);
  }
}

export function requireLength(name: string, values: Float64Array, length: number): void {
  if (values.length !== length) throw new RangeError(`${name} must have ${length} entries, not ${values.length}.`);
}

export function requireFactored(factored: boolean): void {
  if (!factored) throw new Error('Call factor() before solve().');
}
