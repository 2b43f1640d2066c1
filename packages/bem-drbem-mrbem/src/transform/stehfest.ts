import { InputError, UnsupportedError } from '@thermolag/core';
import { range, type Signal } from '@thermolag/core/internal';
import { complex } from '@thermolag/linalg';

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** Its samples see this many times the time at which it inverts, to round-off. */
export const STEHFEST_HORIZON = 50;

/** About how much it magnifies the errors of its samples. */
export const stehfestGain = (terms: number): number => 4.5 ** terms / 20;

/**
 * The formula of Stehfest (1970), from an even number of real samples of a transform. It suits smooth, slow histories
 * alone.
 */
export function stehfest(transform: (s: number) => number, terms: number, time: number): number {
  const half = terms / 2;
  const weightOf = (n: number): number =>
    range(Math.min(n, half) + 1)
      .slice(Math.floor((n + 1) / 2))
      .map(
        (m) =>
          (m ** half * factorial(2 * m)) /
          [half - m, m, m - 1, n - m, 2 * m - n].map(factorial).reduce((a, b) => a * b),
      )
      .reduce((a, b) => a + b) *
    (-1) ** (n + half);
  const unit = Math.LN2 / time;
  return unit * range(terms).reduce((sum, i) => sum + weightOf(i + 1) * transform((i + 1) * unit), 0);
}

export function transformAt(signal: Signal, s: number): number {
  return signal.reduce((sum, { start, shape }) => sum + Math.exp(-s * start) * shape.transform(complex.of(s)).re, 0);
}

/** A formula need not hold beyond the problem's end, so its failure there is the method's and not the file's. */
export function withinHorizon<Value>(terms: number | undefined, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!terms || !(error instanceof InputError)) throw error;
    const need = `Stehfest's formula reads the data up to ${STEHFEST_HORIZON} times the end time`;
    throw new UnsupportedError('bem/laplace', `${need}, where some are undefined. Leave out the inversion`);
  }
}
