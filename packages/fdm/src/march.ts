import type { Approximation, Problem, Resolution, RunContext } from '@thermolag/core';
import { HeatSystem, history, steadyState } from '@thermolag/core/internal';
import type { Stepper } from '@thermolag/core/toolkit';
import { discretisationOf, readoutOf } from './discretisation.js';
import type { linearSolverFor } from './linear/choose.js';
import { meshFor, type Mesh } from './mesh.js';
import { createModel, termsOf, type Interior } from './model.js';

/** What tells one implicit scheme from another. */
export interface Stepping {
  /** To which the equations of a stage are solved, relative to the fields' scales. */
  readonly accuracy: number;
  stepper(system: HeatSystem, mesh: Mesh): Stepper;
  /** In place of the balances of cells. */
  readonly interior?: Interior;
  /** In place of a solver for the temperatures. */
  readonly solverFor?: typeof linearSolverFor;
}

/** Solves a problem at one level by implicit stages. */
export function march(problem: Problem, resolution: Resolution, run: RunContext, stepping: Stepping): Approximation {
  const melts = ({ series }: Approximation): boolean =>
    Boolean(problem.time && series?.meltDepth.some((depth) => depth > 0));
  const solveAfter = (coarser?: Approximation): Approximation => {
    const mesh = meshFor(problem, resolution, coarser, run);
    const model = createModel(problem, mesh.grid, stepping.interior);
    const system = new HeatSystem(
      discretisationOf(model, stepping.solverFor),
      stepping.accuracy,
      run.coarser?.scales ?? {},
    );
    const solved = problem.time
      ? history(readoutOf(model), system, mesh.schedule, stepping.stepper(system, mesh), run)
      : steadyState(readoutOf(model), system);
    // A melt front that moves from node to node converges unevenly, and by first order until its band is resolved.
    const slow = melts(solved) || termsOf(model).some(({ firstOrder }) => firstOrder);
    return slow ? { ...solved, order: { space: 1, time: 1 } } : solved;
  };
  const solved = solveAfter(run.coarser?.approximation);
  // The coarsest level finds out for itself where the melt front passes.
  return !run.coarser && melts(solved) ? solveAfter(solved) : solved;
}
