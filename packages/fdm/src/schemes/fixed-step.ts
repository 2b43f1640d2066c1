import type { Problem, Resolution, Solver } from '@thermolag/core';
import { whyNotImplicit, type Stepping } from '@thermolag/core/internal';
import type { backwardEuler } from '@thermolag/core/toolkit';
import { march } from '../march.js';
import { CELLS, STEP } from '../mesh.js';

/** At level 0, no step is longer than this fraction of the whole time. */
const LONGEST_STEP = 1 / 16;

/** The steps of level 0, or those that the options give, each taken in a number of `parts`. */
export function plannedSteps(
  problem: Problem,
  { tolerance, options }: Resolution,
  parts: number,
  stepper: typeof backwardEuler,
): Stepping {
  const step = options.step as number | undefined;
  return {
    accuracy: (1e-3 * tolerance) / parts,
    stepper(system, { age }) {
      const plan = step ? { parts, step } : { parts, step: LONGEST_STEP * (problem.time?.end ?? 0), age };
      return stepper(system, system.initial.length, plan);
    },
  };
}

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
