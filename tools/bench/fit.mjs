import { readFileSync } from 'node:fs';
import { analytic } from '../../packages/analytic/dist/index.js';
import { parseProblem } from '../../packages/core/dist/index.js';
import { fit, readTrace } from '../../packages/inverse/dist/index.js';
import { findPython, timePeer } from './python.mjs';
import { speedRow } from './row.mjs';
import { bestOfRounds, bestTime } from './timing.mjs';

const TOLERANCE = 1e-4;

/** In standard errors, how far from the least squares a fit may end: the measure that the peer uses. */
const MOST_MISS = 0.1;

const read = (file) => readFileSync(new URL(`../../packages/benchmarks/${file}`, import.meta.url), 'utf8');

export default async function goldFilmFit() {
  const problem = parseProblem(read('cases/gold-film.yaml'));
  const { probe, leastSquares, standardError } = JSON.parse(read('traces/gold-film.trace.json'));
  const traces = [{ probe, ...(await readTrace(read('traces/gold-film.trace.csv'))) }];
  const vary = Object.keys(leastSquares);
  const run = () => fit(problem, { method: analytic, vary, traces, tolerance: TOLERANCE });
  const { converged, parameters, statistics } = await run();
  const miss = Math.max(
    ...vary.map((name) => Math.abs(parameters[name].value - leastSquares[name]) / standardError[name]),
  );

  const python = findPython(['scipy']);
  const measurements = [() => bestTime(run, 3)];
  if (python) measurements.push(() => timePeer(python, 'least_squares_peer.py', [String(TOLERANCE)]));
  const [seconds, peerSeconds] = await bestOfRounds(3, measurements);

  const notes = [`${statistics.solves} solves, ending ${miss.toFixed(3)} standard errors from the least squares.`];
  if (!converged) notes.push('The fit did not converge.');
  if (!python) notes.push('No Python with scipy was found; set PYTHON to one.');
  const work = 'fit of both lags of gold-film';
  const row = speedRow({ work, seconds, peer: 'scipy', peerSeconds, target: 10, note: notes.join(' ') });
  return [converged && miss <= MOST_MISS ? row : { ...row, met: false }];
}
