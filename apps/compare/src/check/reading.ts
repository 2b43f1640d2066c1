// The suite looks at probes and output times. A report reads a solution everywhere, and so does this check.
import { benchmarkNames, loadBenchmark, type Benchmark, type ConformanceResult } from '@thermolag/benchmarks';
import { solve, type Solution, type SolveSettings } from '@thermolag/core';
import { membershipOf } from '@thermolag/core/internal';
import { exitStatusOf, EXIT, messageOf } from '../failure.js';
import { assertSound } from '../plugins/remote.js';
import { timesOf } from '../sampling.js';

export const READING = 'reading';

/** Any case serves, and this one is quick. */
const PREFERRED = 'gold-film';

/** Of the way from one probe to the next, and of the last time. They meet no usual node or output time. */
const FRACTIONS = [0, 0.137, 0.561, 1];

function readAround({ name, problem }: Benchmark, solution: Solution): Omit<ConformanceResult, 'check'> {
  const probes = Object.values(problem.output.probes);
  const [first, last] = [probes[0], probes[probes.length - 1]];
  const between = FRACTIONS.map((part) => first.map((x, axis) => x + part * (last[axis] - x)));
  const points = between.filter((point) => membershipOf(problem.geometry).holds(point));
  const end = timesOf(solution).at(-1) ?? 0;
  const values = FRACTIONS.flatMap((part) => points.flatMap((point) => Object.values(solution.at(point, part * end))));
  assertSound(solution);
  if (values.some(Number.isNaN)) return { status: 'failed', detail: `its at returned NaN on ${name}` };
  return { status: 'passed', detail: `at answers between the probes and output times of ${name}` };
}

export async function checkReading(settings: SolveSettings): Promise<ConformanceResult> {
  try {
    for (const name of new Set([PREFERRED, ...benchmarkNames])) {
      const benchmark = await loadBenchmark(name);
      if (settings.method.whyNot(benchmark.problem) !== undefined) continue;
      const solution = await solve(benchmark.problem, settings);
      const verdict = readAround(benchmark, solution);
      if (solution.converged || verdict.status === 'failed') return { check: READING, ...verdict };
      // Alone, numbers that it does not stand by must not make a solver pass.
      return { check: READING, status: 'skipped', detail: `not converged: on ${name}` };
    }
    return { check: READING, status: 'skipped', detail: 'refused: it covers no benchmark' };
  } catch (error) {
    const { reason = messageOf(error), kind } = Object(error);
    if (kind === 'out-of-budget') return { check: READING, status: 'skipped', detail: `not converged: ${reason}` };
    if (exitStatusOf(error) === EXIT.notCovered)
      return { check: READING, status: 'skipped', detail: `refused: ${reason}` };
    return { check: READING, status: 'failed', detail: reason };
  }
}
