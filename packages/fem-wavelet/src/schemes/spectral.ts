import type { Resolution, Solver } from '@thermolag/core';
import { marchOnGrid, whyNotImplicit } from '@thermolag/core/internal';
import { adaptiveStepper } from '@thermolag/core/toolkit';
import { spectralMesh } from '../spectral/mesh.js';

/** The error allowed in one step. It falls with each level, so that comparing levels shows the error in time as well. */
function stepTolerance({ level, tolerance }: Resolution): number {
  const aim = Math.min(tolerance, 1e-3);
  const matched =
    (+(globalThis as any).process.env.ST || 0.1) * Math.max(aim, Math.sqrt(1e-5 * aim)) * 4 ** (2 - level);
  return Math.max(matched, Math.sqrt(2e-3 * aim * matched), 1e-14);
}

/** Elements of high degree on a graded tensor mesh, with L-stable steps of order 4 whose length follows the solution. */
export const spectral: Solver = {
  id: 'fem/spectral',
  interfaceVersion: 1,
  description: 'spectral elements on a graded tensor mesh, L-stable steps of order 4 with step control',
  options: {
    degree: { description: 'of the elements, which each level then halves', type: 'count' },
    cells: {
      description: 'even elements along each axis, in place of a graded mesh',
      type: 'count',
      fixesResolution: true,
    },
  },
  whyNot: whyNotImplicit,
  solve(problem, resolution, run) {
    const tolerance = stepTolerance(resolution);
    const { level } = resolution;
    const control = { tolerance, longest: 1.5 ** (1 - level), shortest: 1e-3 * 16 ** -level };
    return marchOnGrid(problem, (coarser) => spectralMesh(problem, resolution, run, coarser), run, {
      accuracy: 0.01 * tolerance,
      stepper(system, { schedule }) {
        if (!run.coarser) system.foresee(schedule);
        return adaptiveStepper(system, system.initial.length, control);
      },
    });
  },
};
