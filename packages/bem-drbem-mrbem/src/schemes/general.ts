import { BACKWARD_EULER, ESDIRK4, RungeKutta, SDIRK4 } from '@thermolag/core/internal';
import {
  IN_TIME,
  march,
  NONLINEAR,
  SLABS,
  whyNoSteps,
  whyNotCovered,
  type Stages,
  type Stepping,
} from '@thermolag/core/potential';
import { withKernels } from '../interior/bodies.js';
import { scheme } from '../scheme.js';

function implicitSteps(stages: Stages, byEuler: boolean): Stepping {
  const method = new RungeKutta(stages, stages.initial.length);
  return {
    step(cursor, interval, afterJump) {
      const failure = method.attempt(
        byEuler ? BACKWARD_EULER : afterJump ? SDIRK4 : ESDIRK4,
        cursor,
        cursor.step,
        interval,
      );
      if (!failure) method.accept(cursor, cursor.time);
      return failure;
    },
  };
}

/** Fahmy's section 3: each implicit stage is a modified Helmholtz problem, whose kernel has the step in it. */
export const general = scheme({
  id: 'bem/general',
  description: 'the general boundary element method: steps in time, with sources that may depend on temperature',
  options: {
    stepping: { description: "of order 4, or the paper's backward Euler", type: { oneOf: ['runge-kutta', 'euler'] } },
    step: { description: 'the longest step', type: { unit: 's' }, fixesResolution: true },
  },
  whyNot: (problem) =>
    whyNotCovered(problem, [...IN_TIME, ...SLABS, ...NONLINEAR, 'propertyOfTime']) ?? whyNoSteps(problem),
  interior: () => 'solved',
  solve: (level) =>
    march(level, withKernels(level), (stages) => implicitSteps(stages, level.resolution.options.stepping === 'euler')),
});
