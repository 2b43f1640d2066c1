import { bem, dual, general, laplace, multiple } from '@thermolag/bem-drbem-mrbem';
import { fem } from '@thermolag/fem-wavelet';
import { meshless, pointset } from '@thermolag/meshless-mfs-bpm';
import { expect, test } from 'vitest';
import { checkPromise, seedsUpTo } from './promise.js';
import { randomBody } from './random-body.js';

test.each([
  { method: bem, count: 80, tolerance: 1e-4, kind: {} },
  { method: multiple, count: 80, tolerance: 1e-4, kind: {} },
  { method: dual, count: 20, tolerance: 1e-2, kind: {} },
  { method: bem, count: 12, tolerance: 1e-2, kind: { transient: true } },
  { method: general, count: 6, tolerance: 1e-2, kind: { transient: true } },
  { method: laplace, count: 6, tolerance: 1e-2, kind: { transient: true } },
  { method: bem, count: 5, tolerance: 1e-2, kind: { solid: true } },
  { method: meshless, count: 40, tolerance: 1e-3, kind: {} },
  { method: pointset, count: 30, tolerance: 1e-2, kind: {} },
  { method: meshless, count: 12, tolerance: 1e-2, kind: { transient: true } },
])('$method.id agrees with fem on $count random bodies $kind', async ({ method, count, tolerance, kind }) => {
  const source = { draw: (seed) => randomBody(seed, kind), reference: fem };
  expect(await checkPromise(method, seedsUpTo(count), [tolerance], 20, source)).toBeGreaterThan(0.6);
});
