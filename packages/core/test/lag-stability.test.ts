import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { lagsAreStable } from '../src/physics/lag-stability.js';

const second = (tau: number) => [tau, tau ** 2 / 2];

test.each([1e-13, 1, 1e4])('the known bounds hold for a flux lag of %d s', (tau) => {
  const bound = 2 - Math.sqrt(3);
  expect(lagsAreStable([tau], [])).toBe(true);
  expect(lagsAreStable([tau], [1e-6 * tau])).toBe(true);
  expect(lagsAreStable(second(tau), [])).toBe(false);
  expect(lagsAreStable(second(tau), [0.499999 * tau])).toBe(false);
  expect(lagsAreStable(second(tau), [0.500001 * tau])).toBe(true);
  expect(lagsAreStable(second(tau), second(0.99999 * bound * tau))).toBe(false);
  for (const ratio of [1.00001 * bound, 1, 4, 60, 1e6]) {
    expect(lagsAreStable(second(tau), second(ratio * tau))).toBe(true);
  }
});

test('a discrepancy can cut off the unstable modes', () => {
  // s + s² + s³/2 + μ is stable for μ < 2.
  expect(lagsAreStable(second(1), [], 1.99)).toBe(true);
  expect(lagsAreStable(second(1), [], 2.01)).toBe(false);
});

function grows(flux: number[], gradient: number[], mu: number) {
  const degree = Math.max(flux.length + 1, gradient.length);
  const polynomial = Array.from(
    { length: degree + 1 },
    (_, i) => ([0, 1, ...flux][i] ?? 0) + mu * ([1, ...gradient][i] ?? 0),
  );
  const companion = Matrix.zeros(degree, degree);
  for (let i = 0; i < degree; i++) {
    companion.set(i, degree - 1, -polynomial[i] / polynomial[degree]);
    if (i > 0) companion.set(i, i - 1, 1);
  }
  return new EigenvalueDecomposition(companion).realEigenvalues.some((real) => real > 1e-9);
}

test('it agrees with the roots themselves, for any degree', () => {
  const lags = fc.array(
    fc.integer({ min: 50, max: 3000 }).map((n) => n / 997),
    { maxLength: 4 },
  );
  const rates = Array.from({ length: 241 }, (_, i) => 10 ** (i / 20 - 6));
  const property = fc.property(fc.noBias(lags), fc.noBias(lags), (flux, gradient) => {
    expect(lagsAreStable(flux, gradient)).toBe(!rates.some((mu) => grows(flux, gradient, mu)));
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
