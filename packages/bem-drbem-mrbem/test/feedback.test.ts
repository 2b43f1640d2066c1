// Heat that grows with T, or changes at a threshold.
import { solve } from '@thermolag/core';
import { expect, test } from 'vitest';
import { body, expectExact, SQUARE } from '../../../tools/test/bodies.js';
import { bem, cells, dual, transform } from '../src/index.js';

const SLAB = { shape: 'slab', layers: [{ material: 'solid', thickness: 1 }] };

test('the transform refuses a flux that may rise with T somewhere on a face', () => {
  const problem = body(SLAB, { boundaries: { 'x-min': { heatFlux: '= (2 + x) * T + 1' } }, times: [1], probes: [[0]] });
  expect(transform.whyNot(problem)).toMatch(/falls with temperature/);
});

test('steps pass a threshold in a source', () => {
  const problem = body(SLAB, {
    sources: [{ type: 'volume', power: '= T < 5 ? 1 : 0.1' }],
    times: [10, 20],
    probes: [[0.5]],
  });
  return expectExact(problem, (x, t) => 5 + 0.1 * (t - 5), 1e-2, bem);
});

test('cells solve the problem of Bratu close to its turning point', async () => {
  const problem = body(
    { outline: SQUARE },
    {
      sources: [{ type: 'volume', power: '= 6.7 * exp(T)' }],
      boundaries: Object.fromEntries(SQUARE.map(({ name }) => [name, { temperature: 0 }])),
      probes: [[0.5, 0.5]],
    },
  );
  const [ours, other] = await Promise.all([cells, dual].map((method) => solve(problem, { method, tolerance: 1e-2 })));
  expect(ours.converged).toBe(true);
  expect(ours.probes.p0.T[0]).toBeCloseTo(other.probes.p0.T[0], 1);
});
