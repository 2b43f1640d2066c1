import { loadBenchmark, trueError } from '../../packages/benchmarks/dist/index.js';
import { solve } from '../../packages/core/dist/index.js';
import { flux, plain } from '../../packages/pinn/dist/index.js';

const [TOLERANCE, MOST_SECONDS, MOST_MEGABYTES] = [1e-2, 60, 500];
const SEEDS = [1, 2, 3, 4, 5];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const listed = (values, format) => values.map(format).join(', ');
const error = (value) => value.toExponential(1);

async function measure(method, seed, budget) {
  const { problem, reference } = await loadBenchmark('gold-chromium');
  const solution = await solve(problem, { method, tolerance: TOLERANCE, budget, options: { seed } });
  return { converged: solution.converged, seconds: solution.stats.seconds, error: trueError(reference, solution) };
}

/** The time is that of a whole solve, with the second training that checks the first. */
export default async function network() {
  const [ours, theirs] = [[], []];
  for (const seed of SEEDS) ours.push(await measure(flux, seed));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  const seconds = median(ours.map((run) => run.seconds));
  for (const seed of SEEDS) theirs.push(await measure(plain, seed, seconds));
  const patient = await measure(plain, SEEDS[0], MOST_SECONDS);
  const [ourErrors, theirErrors] = [ours, theirs].map((runs) => runs.map((run) => run.error));
  return [
    {
      work: 'gold-chromium to 1e-2 by pinn, median of five seeds',
      ours: `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
      target: `${MOST_SECONDS} s, ${MOST_MEGABYTES} MB`,
      met:
        seconds < MOST_SECONDS &&
        megabytes < MOST_MEGABYTES &&
        ours.every((run) => run.converged && run.error <= TOLERANCE),
      note: `${listed(ours, (run) => run.seconds.toFixed(1))} s.`,
    },
    {
      work: 'its true error, beside Adam and L-BFGS in that time',
      ours: error(median(ourErrors)),
      peer: `${error(median(theirErrors))} pinn/plain`,
      ratio: `${(median(theirErrors) / median(ourErrors)).toFixed(0)}x`,
      target: '1x',
      met: median(ourErrors) < median(theirErrors),
      note: `ours ${listed(ourErrors, error)}; plain ${listed(theirErrors, error)}, and ${error(patient.error)} in ${MOST_SECONDS} s.`,
    },
  ];
}
