// Polynomials of degree 6 through Chebyshev's points of (0, 1), which keep clear of any jump at the ends.
import { range } from '@thermolag/core/internal';

const COUNT = 7;
const angleOf = (node: number): number => (Math.PI * (node + 0.5)) / COUNT;

export const NODES = range(COUNT).map((node) => (1 - Math.cos(angleOf(node))) / 2);

const HIGHEST = [COUNT - 2, COUNT - 1].map((n) =>
  range(COUNT).map((node) => (2 * Math.cos(n * angleOf(node))) / COUNT),
);

/** The sizes of the two highest Chebyshev coefficients of the values at the nodes, added. */
export function tailOf(valueAt: (node: number) => number): number {
  let tail = 0;
  for (const weights of HIGHEST) tail += Math.abs(weights.reduce((sum, weight, i) => sum + weight * valueAt(i), 0));
  return tail;
}

/** The coefficients of 1, s, s², ..., by way of divided differences. */
export function powersOf(values: readonly number[]): number[] {
  const c = [...values];
  for (let k = 1; k < COUNT; k++)
    for (let i = COUNT - 1; i >= k; i--) c[i] = (c[i] - c[i - 1]) / (NODES[i] - NODES[i - k]);
  for (let k = COUNT - 2; k >= 0; k--) for (let i = k; i < COUNT - 1; i++) c[i] -= NODES[k] * c[i + 1];
  return c;
}
