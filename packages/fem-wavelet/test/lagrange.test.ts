import { loadBenchmark } from '@thermolag/benchmarks';
import { solve } from '@thermolag/core';
import { lagrange } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';
import { body, circle, expectExact, observedOrder, OVER_DISC } from './bodies.js';
import { errorsAtNodes, normsOf } from './li-square.js';
import { expectReference } from '../../../tools/test/references.js';

const { cos, exp } = Math;

test("on Li's square the order in space is 2", async () => {
  const [coarse, fine] = [normsOf(await errorsAtNodes(8, 0.01)), normsOf(await errorsAtNodes(16, 0.01))];
  for (const norm of ['mean', 'largest']) expect(Math.log2(coarse[norm] / fine[norm])).toBeCloseTo(2, 1);
});

test('and the order in time is 2', async () => {
  const limit = await errorsAtNodes(8, 1 / 512);
  const errorAt = async (step) => normsOf((await errorsAtNodes(8, step)).map((error, i) => error - limit[i])).mean;
  expect(Math.log2((await errorAt(1 / 8)) / (await errorAt(1 / 16)))).toBeCloseTo(2, 1);
});

test.each([
  ['gold-sphere', 1e-4],
  ['skin-burn', 1e-4],
  ['square-second-order', 1e-4],
  ['chromium-cylinder', 1e-3],
  ['quarter-disc', 1e-3],
])('it solves %s to %d', async (name, tolerance) => {
  await expectReference(name, lagrange, tolerance);
});

test('probes between the nodes of a disc converge at order 2', async () => {
  const boundaries = { rim: { temperature: '= exp(x) * cos(y)' } };
  const probes = OVER_DISC;
  const problem = body({ outline: circle('rim', 1) }, { boundaries, probes });
  expect(await observedOrder(problem, (x, y) => exp(x) * cos(y), lagrange, 3)).toBeCloseTo(2, 0);
});

test('a box with a region of another material conducts in series', async () => {
  const geometry = {
    shape: 'box',
    width: 1,
    height: 1,
    layers: [{ material: 'solid', thickness: 1 }],
    regions: [{ y: [0.5, 1], material: 'poor' }],
  };
  const materials = { solid: { conductivity: 1 }, poor: { conductivity: 0.25 } };
  const boundaries = { 'y-min': { temperature: 0 }, 'y-max': { heatFlux: 1 } };
  const problem = body(geometry, {
    materials,
    boundaries,
    probes: [
      [0.2, 0.3, 0.4],
      [1, 0.9, 0],
    ],
  });
  await expectExact(problem, (x, y) => (y < 0.5 ? y : 4 * y - 1.5), 1e-2, lagrange);
});

test('it refuses melting, and even cells on an outline', async () => {
  const { problem } = await loadBenchmark('gold-melting');
  expect(lagrange.whyNot(problem)).toContain('melting');
  const disc = (await loadBenchmark('quarter-disc')).problem;
  await expect(solve(disc, { method: lagrange, options: { cells: 8 } })).rejects.toThrow('Only a layered shape');
});
