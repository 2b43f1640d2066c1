import { InputError } from '@thermolag/core';
import { asComparison, brokeDown } from '../comparison.js';
import { EXIT } from '../failure.js';
import type { SolveFlags } from '../flags.js';
import { readInput } from '../input.js';
import { withLesion } from '../lesion.js';
import { findMethod, loadFamilies, pickMethod, refusalOf, restoreMethod } from '../methods.js';
import { deferOptimisation } from '../optimiser.js';
import { prepareFolder, writeResults } from '../output/folder.js';
import { print, printJson } from '../output/print.js';
import { assertSound } from '../plugins/remote.js';
import { solveWithProgress } from '../progress.js';
import { refuse } from '../refusal.js';
import { formatError } from '../text/numbers.js';
import { summarize } from '../text/summary.js';

interface RunFlags extends SolveFlags {
  readonly vtk?: boolean;
  readonly network?: string;
}

export async function runCommand(file: string, flags: RunFlags): Promise<void> {
  const { tolerance, budget, option: options = {}, out, vtk } = flags;
  deferOptimisation();
  const families = await loadFamilies(flags.plugin, 'strict');
  const chosen = flags.method === undefined ? undefined : findMethod(families, flags.method, '--method');
  const named = flags.network === undefined ? chosen : await restoreMethod(flags.network, chosen);
  const input = await readInput(file, flags.set);
  const { problem } = input;
  const method = named ?? pickMethod(families, problem, Object.keys(options), tolerance);
  if (!method || method.whyNot(problem)) return refuse(problem, families, method);
  if (vtk && out === undefined) throw new InputError('It needs a folder.', 'Add --out with one.', { key: '--vtk' });
  if (out !== undefined) prepareFolder(out);

  const solution = withLesion(problem, await solveWithProgress(problem, { method, tolerance, budget, options }));
  assertSound(solution);
  if (flags.json) printJson(solution);
  else print(summarize(input, solution, { tolerance, picked: !named }));
  if (out !== undefined)
    await writeResults(out, solution, [await asComparison(input, solution, tolerance)], {
      vtk,
      network: solution.save?.(),
      review: async () => assertSound(solution),
    });
  if (solution.converged) return;
  const fault = brokeDown(problem, solution)
    ? `broke down; the results before that are kept. ${solution.warnings.join(' ')}`
    : `did not reach the tolerance ${formatError(tolerance)}.`;
  const others = named ? [] : families.filter((family) => family !== method && !refusalOf(family, problem));
  const advice = others.length > 0 ? ` Another family may do better: try --method ${others[0].id}.` : '';
  console.error(`error: ${solution.method} ${fault}${brokeDown(problem, solution) ? '' : advice}`);
  process.exitCode = EXIT.notConverged;
}
