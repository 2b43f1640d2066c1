import type { Resolution, Solver } from '@thermolag/core';
import { whyNotImplicit } from '@thermolag/core/internal';
import { adaptiveStepper } from '@thermolag/core/toolkit';
import { march } from '../march.js';
import { CELLS } from '../mesh.js';

/**
 * The error allowed in one step. It falls with each level, so that comparing levels shows the error in time as well:
 * fourfold like the error in space, and twofold once it is far below the tolerance. It reaches a tenth of the
 * tolerance at the first level that is likely to meet that.
 */
function stepTolerance({ level, tolerance }: Resolution): number {
  const aim = Math.min(tolerance, 1e-3);
  const matched = 0.1 * Math.max(aim, Math.sqrt(1e-5 * aim)) * 4 ** (2 - level);
  return Math.max(matched, Math.sqrt(2e-3 * aim * matched), 1e-14);
}

/** Second-order differences on a graded mesh, with L-stable steps of order 4 whose length follows the solution. */
export const adaptive: Solver = {
  id: 'fdm/adaptive',
  interfaceVersion: 1,
  description: 'graded mesh, L-stable steps of order 4 with step control',
  order: { space: 2, time: 4 },
  options: { cells: CELLS },
  whyNot: whyNotImplicit,
  solve(problem, resolution, run) {
    const tolerance = stepTolerance(resolution);
    const { level } = resolution;
    const control = { tolerance, longest: 1.5 ** (1 - level), shortest: 1e-3 * 16 ** -level };
    return march(problem, resolution, run, {
      accuracy: 0.01 * tolerance,
      stepper(system, { schedule }) {
        if (!run.coarser) system.foresee(schedule);
        return adaptiveStepper(system, system.initial.length, control);
      },
    });
  },
};
