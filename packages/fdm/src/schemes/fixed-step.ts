import type { Solver } from '@thermolag/core';
import { plannedSteps, whyNotImplicit } from '@thermolag/core/internal';
import type { backwardEuler } from '@thermolag/core/toolkit';
import { march } from '../march.js';
import { CELLS, STEP } from '../mesh.js';

/** A scheme whose steps are planned beforehand. Each level shortens them so that their error falls fourfold, like that in space. */
export function fixedStepScheme(id: string, description: string, time: 1 | 2, stepper: typeof backwardEuler): Solver {
  return {
    id,
    interfaceVersion: 1,
    description,
    order: { space: 2, time },
    options: { cells: CELLS, step: STEP },
    whyNot: whyNotImplicit,
    solve: (problem, resolution, run) =>
      march(problem, resolution, run, plannedSteps(problem, resolution, 4 ** (resolution.level / time), stepper)),
  };
}
