// The tolerance is kept on every benchmark that the solver covers.
import { loadBenchmark } from '../cases.js';
import { benchmarkNames } from '../generated/names.js';
import { trueError } from '../reference.js';
import { atMost, solveToTolerance, type Check } from './check.js';

export const promiseChecks: Check[] = benchmarkNames.map((name) => ({
  name: `tolerance/${name}`,
  async run(trial) {
    const { problem, reference } = await loadBenchmark(name);
    const solution = await solveToTolerance(problem, trial);
    return atMost('true error', trueError(reference, solution), trial.tolerance + reference.accuracy);
  },
}));
