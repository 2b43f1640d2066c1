import { defineProblem, type Problem, type Solver } from '@thermolag/core';
import { sweep, sweepGrid } from '@thermolag/inverse';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const bar = defineProblem({
  parameters: { k: 1, Q: 2 },
  materials: { bar: { conductivity: '= k' } },
  geometry: { shape: 'slab', layers: [{ material: 'bar', thickness: 1 }] },
  sources: [{ type: 'volume', power: '= Q' }],
  boundaries: { 'x-min': { temperature: '300 K' }, 'x-max': { temperature: '300 K' } },
  output: { probes: { middle: [0.5] } },
});

/** T = 300 K + Q x (1 − x) / 2k. */
const exact: Solver = {
  id: 'exact',
  interfaceVersion: 1,
  whyNot: () => undefined,
  solve: ({ parameters: { k, Q } }: Problem) => ({
    at: ([x]) => ({ T: 300 + (Q.value * x * (1 - x)) / (2 * k.value) }),
    errorEstimate: 0,
    stats: { unknowns: 1, steps: 0 },
  }),
};

test('a grid has every combination once, in the order of nested loops', () => {
  const values = fc.array(fc.integer(), { minLength: 1, maxLength: 4 });
  const property = fc.property(values, values, values, (listed, a, b) => {
    const grid = sweepGrid(
      { a, b },
      listed.map((c) => ({ c })),
    );
    const nested = listed.flatMap((c) => a.flatMap((a) => b.map((b) => ({ a, b, c }))));
    expect([grid.size, [...grid]]).toEqual([nested.length, nested]);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
  expect(() => sweepGrid({ a: [] })).toThrow('a: It has no values.');
  expect(() => sweepGrid({ a: [1] }, [{ a: 2 }])).toThrow('both an axis and in the list');
  expect(() => sweepGrid({ a: [1] }).at(1)).toThrow('There is no point 1.');
});

test('a sweep solves each point, and goes on after one that fails', async () => {
  const found = [];
  for await (const { solution, error } of sweep(bar, sweepGrid({ k: [-1, 2], Q: [8, 16] }), { method: exact }))
    found.push(solution?.probes.middle.T[0] ?? (error as Error).name);
  expect(found).toEqual(['InputError', 'InputError', 300.5, 301]);
});

test('an unknown parameter or an abort ends a sweep', async () => {
  await expect(sweep(bar, [{ q: 1 }], { method: exact }).next()).rejects.toThrow('Did you mean "Q"?');
  const signal = AbortSignal.abort(new Error('enough'));
  await expect(sweep(bar, [{ Q: 1 }], { method: () => exact, signal }).next()).rejects.toThrow('enough');
});
