import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { loadBenchmark, trueError } from '../../packages/benchmarks/dist/index.js';
import { solve } from '../../packages/core/dist/index.js';
import { fem } from '../../packages/fem-wavelet/dist/index.js';
import { meshless as family } from '../../packages/meshless-mfs-bpm/dist/index.js';
import { bestOfRounds, bestTime } from './timing.mjs';

const TOLERANCE = 1e-8;
const [LEAST_POINTS, MOST_MEGABYTES, MOST_POWER] = [100_000, 1000, 1.25];

async function againstElements() {
  const { problem, reference } = await loadBenchmark('ellipse-poisson');
  const runs = [family, fem].map((method) => () => solve(problem, { method, tolerance: TOLERANCE }));
  const [ours, theirs] = await bestOfRounds(
    2,
    runs.map((run) => () => bestTime(run, 1)),
  );
  const solution = await runs[0]();
  const error = trueError(reference, solution);
  return {
    work: 'ellipse-poisson to 1e-8, speed against fem',
    ours: `${(theirs / ours).toFixed(1)} times`,
    target: '1 times',
    met: ours < theirs && solution.converged && error <= TOLERANCE,
    note: `${(1e3 * ours).toFixed(0)} ms against ${(1e3 * theirs).toFixed(0)} ms; true error ${error.toExponential(1)}.`,
  };
}

function growth() {
  const script = fileURLToPath(new URL('meshless-points.mjs', import.meta.url));
  const { small, large, megabytes } = JSON.parse(
    execFileSync(process.execPath, [script, `${LEAST_POINTS}`], { encoding: 'utf8' }),
  );
  const power = Math.log(large.seconds / small.seconds) / Math.log(large.unknowns / small.unknowns);
  return {
    work: `meshless/pointset in a disc, time as a power of the points`,
    ours: `${power.toFixed(2)}, ${megabytes.toFixed(0)} MB`,
    target: `${MOST_POWER}, ${MOST_MEGABYTES} MB`,
    met: power <= MOST_POWER && megabytes <= MOST_MEGABYTES,
    note: [small, large].map(({ unknowns, seconds }) => `${unknowns} points in ${seconds.toFixed(2)} s`).join(', '),
  };
}

export default async function meshless() {
  return [await againstElements(), growth()];
}
