import { complex, erf, erfc, gaussLegendre } from '@thermolag/linalg';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import reference from './fixtures/special.json';

test.each(reference.erf)('erf and erfc of %d match mpmath', (x, wantedErf, wantedErfc) => {
  expect(Math.abs(erf(x) / wantedErf - 1)).toBeLessThan(1e-15);
  expect(Math.abs(erfc(x) / wantedErfc - 1)).toBeLessThan(1e-15);
});

test('erf and erfc reach their limits', () => {
  expect([-Infinity, 0, 30, Infinity].map(erf)).toEqual([-1, 0, 1, 1]);
  expect([-Infinity, 0, 30, Infinity].map(erfc)).toEqual([2, 1, 0, 0]);
});

test.each([1, 2, 3, 8, 33, 200])('%d Gauss-Legendre nodes integrate every power up to 2n - 1', (n) => {
  const { nodes, weights } = gaussLegendre(n);
  expect(nodes).toEqual(nodes.toSorted());
  for (let power = 0; power < 2 * n; power++) {
    const integral = nodes.reduce((sum, x, i) => sum + weights[i] * x ** power, 0);
    expect(Math.abs(integral - (power % 2 ? 0 : 2 / (power + 1)))).toBeLessThan(4e-15);
  }
});

test('a Gauss-Legendre rule needs a whole number of nodes', () => {
  for (const n of [0, 2.5, NaN]) expect(() => gaussLegendre(n)).toThrow(/whole number of at least 1/);
});

test('complex operations undo one another at any magnitude', () => {
  const { abs, add, div, exp, log, mul, of, sqrt, sub } = complex;
  const distance = (a, b) => abs(sub(a, b)) / abs(b);
  const angles = fc.double({ min: -Math.PI, max: Math.PI, noNaN: true });
  const property = fc.property(fc.integer({ min: -305, max: 307 }), angles, (exponent, angle) => {
    const z = of(10 ** exponent * Math.cos(angle), 10 ** exponent * Math.sin(angle));
    const w = of(0.6, -1.7);
    expect(Math.abs(abs(z) / 10 ** exponent - 1)).toBeLessThan(1e-15);
    expect(distance(div(mul(w, z), z), w)).toBeLessThan(1e-15);
    expect(distance(mul(sqrt(z), sqrt(z)), z)).toBeLessThan(1e-15);
    expect(sqrt(z).re).toBeGreaterThanOrEqual(0);
    expect(distance(exp(log(z)), z)).toBeLessThan(2e-13);
    expect(sub(add(z, z), z)).toEqual(add(z, of(0)));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('the sign of zero picks the side of the cut of the square root', () => {
  expect(complex.sqrt(complex.of(-4, 0))).toEqual({ re: 0, im: 2 });
  expect(complex.sqrt(complex.of(-4, -0))).toEqual({ re: 0, im: -2 });
});
