import { IN_TIME, march, NONLINEAR, SLABS, whyNoSteps, whyNotCovered } from '@thermolag/core/potential';
import { withKernels } from '../interior/bodies.js';
import { scheme } from '../scheme.js';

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
  solve: (level) => march(level, withKernels(level)),
});
