// The linear solvers of bem/convolution on the systems of its third level, and the program on its three benchmarks.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { convolution } from '../../packages/bem-drbem-mrbem/dist/index.js';
import { lendThreads, solveFrequency } from '../../packages/bem-drbem-mrbem/dist/internal.js';
import { defaultSolverFor } from '../../packages/bem-drbem-mrbem/dist/mechanics/convolution/linear.js';
import { parseProblem } from '../../packages/core/dist/index.js';
import { milliseconds } from './row.mjs';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const fileOf = (name) => pathOf(`../../packages/benchmarks/cases/${name}.yaml`);

const CASES = ['poroelastic-column', 'permeable-column', 'heated-tissue-column'];
const [TOLERANCE, MOST_SECONDS, MOST_MEGABYTES] = [5e-2, 900, 4000];
/** The default may be slower than the fastest by this factor, which is the noise of a timing. */
const NOISE = 1.3;
const FIBRES = [
  [40, 6, 5, 0, 0, 0],
  [6, 18, 4, 0, 0, 0],
  [5, 4, 18, 0, 0, 0],
  [0, 0, 0, 6, 0, 0],
  [0, 0, 0, 0, 7, 0],
  [0, 0, 0, 0, 0, 7],
].map((row) => row.map((gigapascals) => 1e9 * gigapascals));

/** Those of the first step's three modes, taken from the scheme without solving them. */
async function tasksOf(text, level) {
  const tasks = [];
  const run = async (task) => {
    tasks.push(task);
    const zeros = new Float64Array(4 * task.layout.inner.length);
    return { fields: { re: zeros, im: zeros }, fellBack: false, seconds: 0 };
  };
  lendThreads({ threads: 2, run });
  const resolution = { level, tolerance: TOLERANCE, options: {} };
  const { stats } = await convolution.solve(parseProblem(text), resolution, { progress() {}, secondsLeft: () => 1e3 });
  return { tasks: tasks.slice(0, 3), unknowns: stats.unknowns };
}

async function solversOn(work, text, level) {
  const { tasks, unknowns } = await tasksOf(text, level);
  // Once unmeasured, so that the first solver does not pay for compiling what the others share.
  solveFrequency({ ...tasks[0], solver: 'gmres' });
  const times = convolution.options.solver.type.oneOf.map((solver) => {
    const results = tasks.map((task) => solveFrequency({ ...task, solver }));
    const seconds = results.reduce((sum, result) => sum + result.seconds, 0) / results.length;
    return { solver, seconds, failed: results.some(({ fellBack }) => fellBack) };
  });
  const own = times.find(({ solver }) => solver === defaultSolverFor(tasks[0].layout.medium));
  const [best] = times.filter((other) => other !== own).sort((a, b) => a.seconds - b.seconds);
  return {
    work: `${work}, ${unknowns} unknowns`,
    ours: `${milliseconds(own.seconds)} ${own.solver}`,
    peer: `${milliseconds(best.seconds)} ${best.solver}`,
    ratio: `${(best.seconds / own.seconds).toFixed(1)}x`,
    target: 'the fastest',
    met: own.seconds <= NOISE * best.seconds,
    note: times
      .map(({ solver, seconds, failed }) => `${solver} ${milliseconds(seconds)}${failed ? ' with LU after it' : ''}`)
      .join(', '),
  };
}

function programOn(name) {
  const flags = ['--method', convolution.id, '--tolerance', `${TOLERANCE}`, '--json'];
  const program = ['--require', pathOf('report-usage.cjs'), pathOf('../../apps/compare/bin/thermolag.js')];
  const { output } = spawnSync(process.execPath, [...program, 'run', fileOf(name), ...flags], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  const { converged, errorEstimate, stats } = JSON.parse(output[1]);
  // Each thread reports as it ends, and the process last.
  const megabytes = (JSON.parse(output[3].slice(output[3].lastIndexOf('{'))).maxRSS * 1024) / 1e6;
  return {
    work: `bem/convolution, ${name}`,
    ours: `${stats.seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`,
    target: `${MOST_SECONDS} s, ${MOST_MEGABYTES} MB`,
    met: converged && stats.seconds < MOST_SECONDS && megabytes < MOST_MEGABYTES,
    note: `${stats.unknowns} unknowns, ${stats.steps} steps, error estimate ${errorEstimate?.toExponential(1)}.`,
  };
}

async function solverRows() {
  const rock = readFileSync(fileOf(CASES[0]), 'utf8');
  const fibrous = rock.replace(/young: .*poisson: [\d.]+/, `stiffness: ${JSON.stringify(FIBRES)}`);
  return [await solversOn('isotropic', rock, 2), await solversOn('anisotropic', fibrous, 0)];
}

export default async function convolutionRows() {
  return [...(await solverRows()), ...CASES.map(programOn)];
}
