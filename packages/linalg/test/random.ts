import fc from 'fast-check';

/** Numbers spread evenly over (−1, 1), the same for the same seed. */
export function randomValues(count: number, seed: number): Float64Array {
  const integers = fc.sample(fc.noBias(fc.integer()), { seed, numRuns: count });
  return Float64Array.from(integers, (integer) => integer / 2 ** 31);
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length !== b.length) return Infinity;
  return Array.from(a).reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0);
}
