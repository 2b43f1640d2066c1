import type { Problem } from '@thermolag/core';
import { NONLINEAR, physicsOf, RADIALS, steadyState, uptakeOf, whyNotCovered } from '@thermolag/core/potential';
import { withPoints } from '../interior/bodies.js';
import { pointOptions, scheme } from '../scheme.js';

const isKnown = (problem: Problem): boolean => uptakeOf(physicsOf(problem).zones[0]) === 0;

/** Majchrzak, Drozdek, Ładyga and Paruch: Laplace's kernel, and all of the source by dual reciprocity. */
export const dual = scheme({
  id: 'bem/dual',
  description: 'steady boundary elements, with the source by dual reciprocity',
  options: pointOptions(Object.keys(RADIALS)),
  // Quintic functions are the most exact, but make spurious modes where the source depends on T.
  defaults: (problem) => ({ radial: isKnown(problem) ? 'quintic' : 'cubic' }),
  whyNot: (problem) => whyNotCovered(problem, ['steady', 'vessels', ...NONLINEAR]),
  interior: (problem) => (isKnown(problem) ? 'known' : 'solved'),
  solve: (level) => steadyState(level, withPoints(level)),
});
