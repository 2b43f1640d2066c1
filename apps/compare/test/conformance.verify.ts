import { checkConformance } from '@thermolag/benchmarks';
import { describe, expect, test } from 'vitest';
import { BUILT_IN, schemesOf } from '../src/methods.js';

describe.each(BUILT_IN.flatMap(schemesOf))('$id', (scheme) => {
  test.for([1e-2, 1e-3, 1e-4, 1e-6])('gives no wrong answer at tolerance %d', async (tolerance, { annotate }) => {
    const results = await checkConformance(scheme, { tolerance, budget: 5 });
    const unconverged = results.filter(({ detail }) => detail.startsWith('not converged'));
    if (unconverged.length) await annotate(`not converged: ${unconverged.map(({ check }) => check).join(', ')}`);
    expect(results.filter(({ status }) => status === 'failed')).toEqual([]);
    expect(results.map(({ status }) => status)).toContain('passed');
  });
});
