import { bem, general } from '@thermolag/bem-drbem-mrbem';
import { fdm, implicit, threeLevel } from '@thermolag/fdm';
import { fem, lagrange } from '@thermolag/fem-wavelet';
import { lbm } from '@thermolag/lbm';
import { meshless } from '@thermolag/meshless-mfs-bpm';
import { expect, test } from 'vitest';
import { checkPromise, seedsUpTo } from './promise.js';

test.each([
  { method: fdm, count: 300, tolerances: [1e-2, 1e-3, 1e-5] },
  { method: implicit, count: 100, tolerances: [1e-2] },
  { method: threeLevel, count: 100, tolerances: [1e-3] },
  { method: fem, count: 300, tolerances: [1e-2, 1e-3, 1e-5] },
  { method: bem, count: 200, tolerances: [1e-2, 1e-5] },
  { method: meshless, count: 200, tolerances: [1e-2, 1e-3] },
  { method: general, count: 150, tolerances: [1e-3] },
  { method: lbm, count: 200, tolerances: [1e-2] },
  { method: lagrange, count: 100, tolerances: [1e-3] },
])('$method.id keeps its promise on $count random layered problems', async ({ method, count, tolerances }) => {
  expect(await checkPromise(method, seedsUpTo(count), tolerances, 2)).toBeGreaterThan(0.8);
});
