import { test } from 'vitest';
import { ELECTRONS, expectDifferences, FLASH, SKIN } from './sensitivities-support.js';

test.each([
  ...['q', 'tau', 'depth', 'core', 'start', 'where'].map((vary) => ['skin', vary, SKIN]),
  ...['F', 'gamma'].map((vary) => ['hot electrons', vary, ELECTRONS]),
  ['an impulse', 'k', FLASH],
])('the sensitivity equations of %s by %s agree with differences of solutions', (_, vary, text) =>
  expectDifferences(text, vary),
);
