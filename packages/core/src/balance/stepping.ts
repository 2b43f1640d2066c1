// How the steps of an implicit scheme follow its level.
import type { Problem } from '../problem/types.js';
import type { Resolution, RunContext } from '../solve/solver.js';
import { adaptiveStepper, type StepControl } from '../time/adaptive-stepper.js';
import type { backwardEuler } from '../time/fixed-stepper.js';
import type { Interval } from '../time/schedule.js';
import type { Stepper } from '../time/stepper.js';
import type { HeatSystem } from './heat-system.js';

export interface Timing {
  readonly schedule: readonly Interval[];
  /** The shortest time that heat has had to spread at any output. */
  readonly age: number;
}

export interface Steps {
  /** To which the equations of a stage are solved, relative to the fields' scales. */
  readonly accuracy: number;
  stepper(system: HeatSystem, timing: Timing): Stepper;
}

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

/** L-stable steps of order 4 whose length follows the solution. */
export function controlledSteps(resolution: Resolution, run: RunContext, patience?: StepControl['patience']): Steps {
  const tolerance = stepTolerance(resolution);
  const { level } = resolution;
  const control = { tolerance, longest: 1.5 ** (1 - level), shortest: 1e-3 * 16 ** -level, patience };
  return {
    accuracy: 0.01 * tolerance,
    stepper(system, { schedule }) {
      if (!run.coarser) system.foresee(schedule);
      return adaptiveStepper(system, system.initial.length, control);
    },
  };
}

/** At level 0, no step is longer than this fraction of the whole time. */
const LONGEST_STEP = 1 / 16;

/** The steps of level 0, or those that the options give, each taken in a number of `parts`. */
export function plannedSteps(
  problem: Problem,
  { tolerance, options }: Resolution,
  parts: number,
  stepper: typeof backwardEuler,
): Steps {
  const step = options.step as number | undefined;
  return {
    accuracy: (1e-3 * tolerance) / parts,
    stepper(system, { age }) {
      const plan = step ? { parts, step } : { parts, step: LONGEST_STEP * (problem.time?.end ?? 0), age };
      return stepper(system, system.initial.length, plan);
    },
  };
}
