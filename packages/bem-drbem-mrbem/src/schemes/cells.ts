import { hasUniformUptake, NONLINEAR, SLABS, steadyState, whyNotCovered } from '@thermolag/core/potential';
import { withKernels } from '../interior/bodies.js';
import { scheme } from '../scheme.js';

/** The classical method: the kernel takes in the uptake of heat, and cells carry the rest of the source. */
export const cells = scheme({
  id: 'bem/cells',
  description: 'steady boundary elements, with the source integrated over cells',
  whyNot: (problem) => whyNotCovered(problem, ['steady', 'vessels', ...SLABS, ...NONLINEAR]),
  interior: (problem) => (hasUniformUptake(problem) ? 'known' : 'solved'),
  solve: (level) => steadyState(level, withKernels(level)),
});
