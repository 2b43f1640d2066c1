import type { Problem, Solver } from '@thermolag/core';
import { asComparison } from '../comparison.js';
import { EXIT } from '../failure.js';
import type { SolveFlags } from '../flags.js';
import { readInput } from '../input.js';
import { findMethod, loadFamilies, pickMethod, refusalOf, withSchemes } from '../methods.js';
import { deferOptimisation } from '../optimiser.js';
import { prepareFolder, writeResults } from '../output/folder.js';
import { print, printJson } from '../output/print.js';
import { solveWithProgress } from '../progress.js';
import { formatError } from '../text/numbers.js';
import { summarize } from '../text/summary.js';

interface RunFlags extends SolveFlags {
  readonly method?: string;
}

/** Says why the method, or every family, refuses the problem, and which methods do not. */
function refuse(problem: Problem, families: readonly Solver[], method?: Solver): void {
  for (const refusing of method ? [method] : families) {
    console.error(`error: ${refusing.id} does not cover this problem: ${refusalOf(refusing, problem)}.`);
  }
  const covering = withSchemes(families).filter((other) => !refusalOf(other, problem));
  const ids = covering.map(({ id }) => id).join(', ');
  console.error(ids ? `These methods cover it: ${ids}.` : 'No method covers it.');
  process.exitCode = EXIT.notCovered;
}

export async function runCommand(file: string, flags: RunFlags): Promise<void> {
  const { tolerance, budget, option: options = {}, out } = flags;
  deferOptimisation();
  const families = await loadFamilies(flags.plugin);
  const named = flags.method === undefined ? undefined : findMethod(families, flags.method, '--method');
  const input = await readInput(file, flags.set);
  const method = named ?? pickMethod(families, input.problem, Object.keys(options));
  if (!method || refusalOf(method, input.problem)) return refuse(input.problem, families, method);
  if (out !== undefined) prepareFolder(out);

  const solution = await solveWithProgress(input.problem, { method, tolerance, budget, options });
  if (flags.json) printJson(solution);
  else print(summarize(input, solution, { tolerance, picked: !named }));
  if (out !== undefined) await writeResults(out, solution, [await asComparison(input, solution, tolerance)]);
  if (solution.converged) return;
  console.error(`error: ${solution.method} did not reach the tolerance ${formatError(tolerance)}.`);
  process.exitCode = EXIT.notConverged;
}
