import { readFileSync } from 'node:fs';
import { parseProblem, solve } from '../../packages/core/dist/index.js';
import { fdm } from '../../packages/fdm/dist/index.js';
import { findPython, timePeer } from './python.mjs';
import { speedRow } from './row.mjs';
import { bestOfRounds, bestTime } from './timing.mjs';

const TOLERANCE = 1e-5;

const readCase = (file) => readFileSync(new URL(`../../packages/benchmarks/cases/${file}`, import.meta.url), 'utf8');

/** The largest difference from the reference, relative to the scale: the measure that the peer uses. */
function trueError(solution, { probes, scale }) {
  const errors = Object.entries(probes).flatMap(([probe, { T }]) =>
    T.map((wanted, i) => Math.abs(solution.probes[probe].T[i] - wanted) / scale.T),
  );
  return Math.max(...errors);
}

export default async function goldFilm() {
  const problem = parseProblem(readCase('gold-film.yaml'));
  const run = () => solve(problem, { method: fdm, tolerance: TOLERANCE });
  const solution = await run();
  const error = trueError(solution, JSON.parse(readCase('gold-film.expected.json')));

  const python = findPython(['scipy', 'yaml']);
  const measurements = [() => bestTime(run, 1)];
  if (python) measurements.push(() => timePeer(python, 'scipy_peer.py', ['gold-film', String(TOLERANCE)]));
  const [seconds, peerSeconds] = await bestOfRounds(3, measurements);

  const notes = [`True error ${error.toExponential(1)}.`];
  if (!solution.converged) notes.push('The solve did not converge.');
  if (!python) notes.push('No Python with scipy and PyYAML was found; set PYTHON to one.');
  const work = `gold-film by fdm to ${TOLERANCE.toExponential()}`;
  const row = speedRow({ work, seconds, peer: 'scipy', peerSeconds, target: 10, note: notes.join(' ') });
  return [solution.converged && error <= TOLERANCE ? row : { ...row, met: false }];
}
