import { complex, erfc, faddeeva } from '@thermolag/linalg';
import { expect, test } from 'vitest';

test.each([0, 0.1, 1, 3, 10])('w(iy) is exp(y²) erfc(y) at y = %d', (y) => {
  expect(faddeeva(complex.of(0, y)).re / (Math.exp(y * y) * erfc(y))).toBeCloseTo(1, 13);
});

// From scipy.special.wofz.
test.each([
  [0.3, 0.2, 0.7528947901368793, 0.2296531523490698],
  [2.0, 0.001, 0.018547236370405538, 0.3399528312073787],
  [-5.0, 0.5, 0.01190032552259403, -0.11397271863188756],
  [5.5, 0.0, 7.287724095819692e-14, 0.10436743643678122],
  [30.0, 40.0, 0.009027826365823544, 0.006768162575404748],
  [1.0, -1.0, -1.1370378783511972, 2.026813791854195],
  [10000.0, 1.0, 5.641895863687041e-9, 5.641895807268083e-5],
])('w(%d + %d i) has its known value', (x, y, re, im) => {
  const expected = complex.of(re, im);
  expect(complex.abs(complex.sub(faddeeva(complex.of(x, y)), expected))).toBeLessThan(1e-14 * complex.abs(expected));
});
