// The quick part of the conformance suite; conformance.verify.ts runs all of it.
import { checkConformance } from '@thermolag/benchmarks';
import { expect, test } from 'vitest';
import { BUILT_IN, schemesOf } from '../src/methods.js';

const PROPERTIES = [
  'output-times',
  'thick-substrate',
  'energy',
  'late-pulse',
  'rest',
  'equal-lags',
  'split-layer',
  'outline',
];

/** Refusals aside, nothing may be skipped: each of these checks converges long before its budget ends. */
async function expectToPass(method, settings) {
  const results = await checkConformance(method, { budget: 60, ...settings });
  const amiss = results.filter(({ status, detail }) => status === 'failed' || detail.startsWith('not converged'));
  expect(amiss).toEqual([]);
  expect(results.map(({ status }) => status)).toContain('passed');
}

/** Networks take minutes over these checks, and meet them in tools/test/networks.verify.ts. */
const FAMILIES = BUILT_IN.filter(({ id }) => id !== 'pinn');

test.each(FAMILIES)('$id has every property', (family) => expectToPass(family, { only: PROPERTIES }));

/** No problem of the suite has a sharp melt front or mechanics. The packages of these schemes measure their order and promise. */
const ELSEWHERE = ['fdm/front', 'fem/mechanics', 'bem/elastic', 'bem/convolution'];
const SCHEMES = FAMILIES.flatMap(schemesOf).filter(({ id }) => !ELSEWHERE.includes(id));

test.each(SCHEMES)('$id has its order and keeps the tolerance', (scheme) =>
  expectToPass(scheme, {
    tolerance: 1e-2,
    only: [
      'order',
      'split-layer',
      'outline/mode',
      'outline/steady',
      'outline/potential',
      'tolerance/gold-film',
      'tolerance/gold-step',
    ],
  }),
);
