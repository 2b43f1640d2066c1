import { SolveError, type Problem, type Resolution, type RunContext } from '@thermolag/core';
import { materialsOf, varyingIn } from '@thermolag/core/internal';
import type { CellAxis } from './lattice/cells.js';
import { changes } from './lattice/fields.js';
import type { Run } from './steps.js';

/** About what a fast machine takes: for a step, and for each cell along an axis of the kernel, in script, and in formulas. */
const SECONDS = { step: 1e-7, kernel: 2e-9, script: 2e-8, formulas: 7e-8 };
/** A level that takes less is worth its result, even if no promise can follow. */
const BRIEF_SECONDS = 0.5;
/** A promise takes the levels up to this one. */
const PROMISING_LEVEL = 2;
/** About 2 GB. */
const MOST_CELLS = 6e6;

const ALTERNATIVE = 'Use fdm/adaptive, whose implicit steps are far fewer, or give a longer budget.';

function secondsFor(problem: Problem, steps: number, cells: number, dimension: number): number {
  const materials = materialsOf(problem.geometry);
  const scripted = materials.some(({ electrons, melting, damage }) => electrons || melting || damage);
  const local = varyingIn(problem.sources.filter(({ type }) => type === 'volume')).filter(
    ({ variables }) => variables.join() !== 't',
  );
  const outside = [...varyingIn(materials), ...local].some(changes) ? SECONDS.formulas : scripted ? SECONDS.script : 0;
  return steps * (SECONDS.step + cells * (dimension * SECONDS.kernel + outside));
}

/** Refuses, before it is allocated, a level that does not fit or that leads to none that is ground for a promise. */
export function checkCost(
  problem: Problem,
  axes: readonly CellAxis[],
  runs: readonly Run[],
  { level }: Resolution,
  run: RunContext,
): void {
  const last = problem.output.times.at(-1)!;
  const cells = axes.reduce((all, { centres }) => all * centres.length, 1);
  const steps = runs.reduce((sum, { from, count }) => sum + (from < last ? count : 0), 0);
  if (cells > MOST_CELLS)
    throw new SolveError(
      'out-of-budget',
      `A lattice of ${cells} cells would not fit in memory. Use fem, which needs fewer.`,
    );
  const brief = level === 0 && secondsFor(problem, steps, cells, axes.length) < BRIEF_SECONDS;
  const ahead = brief ? 0 : Math.max(0, PROMISING_LEVEL - level);
  const [allSteps, allCells] = [steps * 4 ** ahead, cells * 2 ** (axes.length * ahead)];
  if (brief || secondsFor(problem, allSteps, allCells, axes.length) <= run.secondsLeft()) return;
  throw new SolveError(
    'out-of-budget',
    `The lattice needs ${allSteps} steps on ${allCells} cells, which do not fit the budget. ${ALTERNATIVE}`,
  );
}
