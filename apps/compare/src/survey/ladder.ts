// Solves one problem by one scheme at ever tighter tolerances.
import { solve, type Approximation, type ProbeValues, type Problem, type Solution, type Solver } from '@thermolag/core';
import { sampleProbes } from '@thermolag/core/internal';
import { failedRow, type Row } from '../comparison.js';
import { assertSound, remoteOf } from '../plugins/remote.js';
import { OUT_OF_TIME } from './pace.js';

/** A solve is repeated for its time, up to so often and while all repeats take less than so many seconds. */
const REPEATS = { most: 12, seconds: 0.15 };

/** A tighter tolerance takes at least about this many times as long. */
const GROWTH = 2;

export interface Rung extends Row {
  readonly tolerance: number;
  readonly budget: number;
  /** The best of the repeats. */
  readonly seconds?: number;
}

export interface Ladder {
  readonly scheme: Solver;
  readonly rungs: readonly Rung[];
  /** At the probes, on each level of the solve that went through most. */
  readonly levels: readonly ProbeValues[];
}

async function bestTime(first: Solution, again: () => Promise<Solution>): Promise<number> {
  let [best, spent] = [first.stats.seconds, 0];
  // The first solve of a scheme also compiles it, so even a slower one gets a second try.
  for (let i = 0; i < REPEATS.most && spent + best / 4 < REPEATS.seconds; i++) {
    const { seconds } = (await again()).stats;
    [best, spent] = [Math.min(best, seconds), spent + seconds];
  }
  return best;
}

/** The scheme, entering each level that it solves in a list. */
function watched(scheme: Solver, levels: Approximation[]): Solver {
  const solveLevel: Solver['solve'] = async (problem, resolution, run) =>
    (levels[resolution.level] = await scheme.solve(problem, resolution, run));
  return Object.create(scheme, { solve: { value: solveLevel } });
}

/** A plugin solves in a process of its own, so its levels are asked for one by one. */
async function repeatedLevels(
  problem: Problem,
  method: Solver,
  { resolution }: Solution,
  budget: number,
): Promise<ProbeValues[]> {
  const levels: ProbeValues[] = [];
  for (let level = 0; level <= resolution.level; level++) {
    const settings = { method, budget, resolution: { ...resolution, level, extrapolation: undefined } };
    levels.push((await solve(problem, settings)).probes);
  }
  return levels;
}

/** Ends at the first tolerance that the scheme misses, or where the next would not fit into the budget. */
export async function climb(
  problem: Problem,
  scheme: Solver,
  tolerances: readonly number[],
  budget: number,
  onProgress: (tolerance: number) => void,
): Promise<Ladder> {
  const rungs: Rung[] = [];
  let levels: ProbeValues[] = [];
  if (budget <= 0) {
    const [tolerance] = tolerances;
    return {
      scheme,
      levels,
      rungs: [{ method: scheme.id, status: 'not-converged', reason: OUT_OF_TIME, tolerance, budget }],
    };
  }
  const started = performance.now();
  for (const tolerance of tolerances) {
    const left = budget - (performance.now() - started) / 1000;
    if (left <= GROWTH * (rungs.at(-1)?.seconds ?? 0)) break;
    const settings = { tolerance, budget: left, onProgress: () => onProgress(tolerance) };
    const solved: Approximation[] = [];
    try {
      const solution = await solve(problem, { ...settings, method: watched(scheme, solved) });
      assertSound(solution);
      const { seconds } = solution.stats;
      // A level that broke down leaves a gap.
      const isWhole =
        solution.times.length === problem.output.times.length && !Array.from(solved).some((level) => !level);
      if (isWhole && solved.length >= levels.length)
        levels = solved.map((level) => level.probes ?? sampleProbes(problem, (point, time) => level.at(point, time)));
      const status = solution.converged ? 'converged' : 'not-converged';
      rungs.push({ method: scheme.id, status, solution, tolerance, budget: left, seconds });
    } catch (error) {
      rungs.push({ ...failedRow(scheme.id, error), tolerance, budget: left });
    }
    if (rungs.at(-1)!.status !== 'converged') break;
  }
  const tightest = rungs.findLast(({ status }) => status === 'converged')?.solution;
  if (tightest && remoteOf(tightest)) levels = await repeatedLevels(problem, scheme, tightest, budget).catch(() => []);
  // The tighter tolerances have warmed the scheme's code by now.
  for (const [i, { solution, tolerance }] of [...rungs.entries()].reverse()) {
    if (!solution?.converged) continue;
    const again = (): Promise<Solution> => solve(problem, { method: scheme, tolerance, budget });
    rungs[i] = { ...rungs[i], seconds: await bestTime(solution, again).catch(() => solution.stats.seconds) };
  }
  return { scheme, rungs, levels };
}
