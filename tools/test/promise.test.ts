import { fdm } from '@thermolag/fdm';
import { expect, test } from 'vitest';
import { checkPromise, seedsUpTo } from './promise.js';

test('fdm keeps its promise on random layered problems', async () => {
  expect(await checkPromise(fdm, seedsUpTo(14), [1e-3], 5)).toBeGreaterThan(0.7);
});
