import { bem } from '@thermolag/bem-drbem-mrbem';
import { fdm } from '@thermolag/fdm';
import { fem } from '@thermolag/fem-wavelet';
import { meshless } from '@thermolag/meshless-mfs-bpm';
import { expect, test } from 'vitest';
import { checkPromise, seedsUpTo } from './promise.js';

test.each([fdm, fem, bem, meshless])('$id keeps its promise on random layered problems', async (method) => {
  expect(await checkPromise(method, seedsUpTo(14), [1e-3], 5)).toBeGreaterThan(0.7);
});
