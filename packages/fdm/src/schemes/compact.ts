import type { Solver } from '@thermolag/core';
import { crankNicolson } from '@thermolag/core/toolkit';
import { whyNotCompact } from '../compact/coverage.js';
import { compactInterior } from '../compact/interior.js';
import { march } from '../march.js';
import { CELLS, STEP } from '../mesh.js';
import { plannedSteps } from './fixed-step.js';

/**
 * Bora (2021), chapter 3: three-point differences of fourth order, and Crank-Nicolson steps. With constant k on an even mesh,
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
    const { level, options } = resolution;
    // The coarsest graded mesh has as few as three cells in a layer, where parabolas show no order yet.
    const inSpace = { ...resolution, level: options.cells ? level : level + 1 };
    return march(problem, inSpace, run, {
      ...plannedSteps(problem, resolution, 4 ** level, crankNicolson),
      interior: compactInterior(problem),
    });
  },
};
