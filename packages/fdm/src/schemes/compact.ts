import {
  SolveError,
  type Approximation,
  type Problem,
  type Resolution,
  type RunContext,
  type Solver,
} from '@thermolag/core';
import { plannedSteps } from '@thermolag/core/internal';
import { crankNicolson } from '@thermolag/core/toolkit';
import { whyNotCompact } from '../compact/coverage.js';
import { compactInterior } from '../compact/interior.js';
import { march } from '../march.js';
import { CELLS, STEP } from '../mesh.js';

/**
 * After a jump T goes as √t, where the error of the first step falls only eightfold a level. Steps that start this
 * much shorter keep that error below the others.
 */
const EARLY_START = 1 / 16;

function solveLevel(problem: Problem, resolution: Resolution, run: RunContext): Approximation {
  const { level, options } = resolution;
  // The coarsest graded mesh has as few as three cells in a layer, where parabolas show no order yet.
  const inSpace = { ...resolution, level: options.cells ? level : level + 1 };
  const steps = plannedSteps(problem, resolution, 4 ** level, crankNicolson);
  return march(problem, inSpace, run, {
    accuracy: steps.accuracy,
    stepper: (system, mesh) => steps.stepper(system, { ...mesh, age: EARLY_START * mesh.age }),
    interior: compactInterior(problem),
  });
}

/**
 * Bora (2021), chapter 3: three-point differences of fourth order, and Crank-Nicolson steps.
 * With constant k on an even mesh,
 *
 *     k (T[i-1] - 2 T[i] + T[i+1]) / h² + (R[i-1] + 10 R[i] + R[i+1]) / 12 = 0,    R = Q - C dT/dt.
 *
 * Each level halves h and quarters the steps, so that both errors fall sixteenfold.
 */
export const compact: Solver = {
  id: 'fdm/compact',
  interfaceVersion: 1,
  description: 'compact scheme of fourth order for layered slabs (Bora, 2021)',
  order: { space: 4, time: 2 },
  options: { cells: CELLS, step: STEP },
  whyNot: whyNotCompact,
  solve(problem, resolution, run) {
    try {
      return solveLevel(problem, resolution, run);
    } catch (error) {
      const { kind, message, time } = error as SolveError;
      if (kind !== 'diverged') throw error;
      const hint =
        'If the data are sound, try fdm/adaptive: the compact scheme undershoots beside a sudden, steep rise.';
      throw new SolveError(kind, `${message} ${hint}`, time);
    }
  },
};
