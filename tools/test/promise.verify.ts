import { fdm, implicit, threeLevel } from '@thermolag/fdm';
import { fem, lagrange } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';
import { checkPromise, seedsUpTo } from './promise.js';

test.each([
  [fdm, 300, [1e-2, 1e-3, 1e-5]],
  [implicit, 100, [1e-2]],
  [threeLevel, 100, [1e-3]],
  [fem, 300, [1e-2, 1e-3, 1e-5]],
  [lagrange, 100, [1e-3]],
])('$0.id keeps its promise on $1 random layered problems', async (method, count, tolerances) => {
  expect(await checkPromise(method, seedsUpTo(count), tolerances, 2)).toBeGreaterThan(0.8);
});
