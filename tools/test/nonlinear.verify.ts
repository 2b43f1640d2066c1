import { fdm } from '@thermolag/fdm';
import { lbm } from '@thermolag/lbm';
import { expect, test } from 'vitest';
import { checkPromise, seedsUpTo } from './promise.js';
import { randomNonlinear } from './random-nonlinear.js';

test('lbm agrees with fdm on 60 random nonlinear problems', async () => {
  const source = { draw: randomNonlinear, reference: fdm };
  expect(await checkPromise(lbm, seedsUpTo(60), [1e-2], 10, source)).toBeGreaterThan(0.8);
});
