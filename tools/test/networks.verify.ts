// The long trainings. A network may end unconverged; one that claims its tolerance must keep it.
import { benchmarkNames, checkConformance, loadBenchmark, trueError } from '@thermolag/benchmarks';
import { solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { fem } from '@thermolag/fem-wavelet';
import { flux, pinn, plain } from '@thermolag/pinn';
import { expect, test } from 'vitest';
import { checkPromise, seedsUpTo } from './promise.js';
import { randomBody } from './random-body.js';
import { randomNonlinear } from './random-nonlinear.js';
import { expectReference } from './references.js';

test.each([
  ['gold-film', 1e-2],
  ['gold-chromium-linear', 1e-2],
  ['gold-chromium', 1e-2],
  ['skin-perfusion-linear', 1e-2],
  ['square-lagged', 1e-3],
  ['quarter-disc', 1e-3],
  ['ellipse-poisson', 1e-3],
  ['gold-chromium-2d', 3e-2],
])('pinn solves %s to %f', (name, tolerance) => expectReference(name, pinn, tolerance));

const benchmarks = await Promise.all(benchmarkNames.map((name) => loadBenchmark(name)));
const trials = [flux, plain].flatMap((method) =>
  benchmarks.filter(({ problem }) => !method.whyNot(problem)).map((benchmark) => ({ method, ...benchmark })),
);

test.for(trials)(
  '$method.id gives no wrong answer in $name',
  async ({ method, problem, reference }, { annotate, skip }) => {
    const solution = await solve(problem, { method, tolerance: 1e-2, budget: method === flux ? 60 : 10 });
    const error = trueError(reference, solution);
    await annotate(`estimated ${solution.errorEstimate?.toExponential(1)}, true ${error.toExponential(1)}`);
    if (!solution.converged) skip('it did not converge in its time');
    expect(error).toBeLessThan(solution.errorEstimate + reference.accuracy);
  },
);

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

test.each(PROPERTIES)('pinn has the property %s', async (check) => {
  const results = await checkConformance(pinn, { tolerance: 1e-2, budget: 120, only: [check] });
  expect(results.filter(({ status }) => status === 'failed')).toEqual([]);
  expect(results.map(({ status }) => status)).toContain('passed');
});

test.each([
  { kind: 'layered problems', count: 40, source: undefined },
  { kind: 'nonlinear problems', count: 20, source: { draw: randomNonlinear, reference: fdm } },
  { kind: 'steady bodies', count: 20, source: { draw: randomBody, reference: fem } },
])('pinn keeps its promise on $count random $kind', async ({ count, source }) => {
  expect(await checkPromise(pinn, seedsUpTo(count), [1e-2], 30, source)).toBeGreaterThan(0.3);
});
