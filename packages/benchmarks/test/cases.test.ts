import { benchmarkFiles, benchmarkNames, loadBenchmark, trueError } from '@thermolag/benchmarks';
import { expect, test } from 'vitest';

test.each(benchmarkNames)('%s loads, and its reference fits its problem', async (name) => {
  const { problem, reference } = await loadBenchmark(name);
  const count = problem.vessels?.stations.length ?? Math.max(1, problem.output.times.length);
  expect(Object.keys(reference.probes).sort()).toEqual(Object.keys(problem.output.probes).sort());
  for (const [field, values] of [...Object.values(reference.probes), reference.series].flatMap(Object.entries)) {
    expect(values).toHaveLength(count);
    expect(reference.scales[field]).toBeGreaterThan(0);
  }
});

test('a benchmark brings the files that it names', async () => {
  expect(Object.keys(await benchmarkFiles('plate-with-hole-mesh'))).toEqual([
    'plate-with-hole-mesh.msh',
    'plate-with-hole-mesh.yaml',
  ]);
  await expect(loadBenchmark('gold')).rejects.toThrow(/no benchmark "gold".*gold-film/);
});

test('displacements share one scale', async () => {
  const { scales } = (await loadBenchmark('hanging-bar')).reference;
  expect([scales.ux, scales.uy]).toEqual([scales.uz, scales.uz]);
});

test('the true error is the largest over probes and series, relative to each scale', async () => {
  const { reference } = await loadBenchmark('stefan-melting');
  const solution = structuredClone(reference);
  expect(trueError(reference, solution)).toBe(0);
  Object.values(solution.probes)[0].T[1] -= 0.01 * reference.scales.T;
  expect(trueError(reference, solution)).toBeCloseTo(0.01, 10);
  solution.series.meltDepth[0] += 0.02 * reference.scales.meltDepth;
  expect(trueError(reference, solution)).toBeCloseTo(0.02, 10);
  expect(trueError(reference, { ...solution, series: {} })).toBe(Infinity);
});
