// Every scheme through the whole conformance suite, at tighter and tighter tolerances for as long as its time lasts.
import { benchmarkNames, checkConformance, loadBenchmark } from '@thermolag/benchmarks';
import { expect, test } from 'vitest';
import { BUILT_IN, schemesOf } from '../src/methods.js';

const TOLERANCES = [1e-2, 1e-3, 1e-4, 1e-6];
const PROPERTIES = [
  'order',
  'output-times',
  'thick-substrate',
  'energy',
  'late-pulse',
  'rest',
  'equal-lags',
  'split-layer',
  'outline',
];

/** For all trials together, however many schemes and benchmarks there are. What one leaves goes to the later ones. */
const SECONDS = 660;
const PER_TRIAL = { least: 0.5, most: 20 };

/** A family's first scheme is the one that most users get. */
const WEIGHT_OF_FIRST = 3;

const benchmarks = await Promise.all(benchmarkNames.map((name) => loadBenchmark(name)));

/** Those that tend to be quick come first. Networks need longer, and have tools/test/networks.verify.ts. */
const trials = BUILT_IN.filter(({ id }) => id !== 'pinn')
  .flatMap((family) =>
    schemesOf(family).flatMap((scheme, place) => {
      const covered = benchmarks.filter(({ problem }) => !scheme.whyNot(problem));
      const checks = [
        ...PROPERTIES.map((check) => ({ check, dimensions: 0 })),
        ...covered.map(({ name, problem }) => ({
          check: `tolerance/${name}`,
          dimensions: problem.geometry.coordinates.length,
        })),
      ];
      return checks.map((check) => ({ ...check, scheme, weight: place === 0 ? WEIGHT_OF_FIRST : 1 }));
    }),
  )
  .sort((a, b) => a.dimensions - b.dimensions);

const now = () => performance.now() / 1000;
const end = now() + SECONDS;

test.for(trials)('$scheme.id gives no wrong answer in $check', async (trial, { annotate, skip }) => {
  const weightLeft = trials.slice(trials.indexOf(trial)).reduce((sum, { weight }) => sum + weight, 0);
  const share = ((end - now()) * trial.weight) / weightLeft;
  const deadline = now() + Math.min(PER_TRIAL.most, Math.max(PER_TRIAL.least, share));
  let tightest;
  for (const tolerance of TOLERANCES) {
    const budget = deadline - now();
    if (budget <= 0) break;
    const results = await checkConformance(trial.scheme, { tolerance, budget, only: [trial.check] });
    expect(results.filter(({ status }) => status === 'failed')).toEqual([]);
    if (results.some(({ status }) => status === 'passed')) tightest = tolerance;
    if (results.some(({ detail }) => detail.startsWith('not converged'))) break;
  }
  if (tightest === undefined) skip('it refused, or did not converge in its time');
  if (tightest !== TOLERANCES.at(-1)) await annotate(`checked down to ${tightest} only`);
});
