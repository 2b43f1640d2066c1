import type { Solver } from '@thermolag/core';
import type { backwardEuler } from '@thermolag/core/toolkit';
import { whyNotImplicit } from '../coverage.js';
import { march } from '../march.js';
import { CELLS, STEP } from '../mesh.js';

/** At level 0, no step is longer than this fraction of the whole time. */
const LONGEST_STEP = 1 / 16;

/** A scheme whose steps are planned beforehand. Each level shortens them so that their error falls fourfold, like that in space. */
export function fixedStepScheme(id: string, description: string, time: 1 | 2, stepper: typeof backwardEuler): Solver {
  return {
    id,
    interfaceVersion: 1,
    description,
    order: { space: 2, time },
    options: { cells: CELLS, step: STEP },
    whyNot: whyNotImplicit,
    solve(problem, resolution, run) {
      const { level, tolerance, options } = resolution;
      const parts = 4 ** (level / time);
      const step = options.step as number | undefined;
      return march(problem, resolution, run, {
        accuracy: (1e-3 * tolerance) / parts,
        stepper(system, { age }) {
          const plan = step ? { parts, step } : { parts, step: LONGEST_STEP * (problem.time?.end ?? 0), age };
          return stepper(system, system.initial.length, plan);
        },
      });
    },
  };
}
