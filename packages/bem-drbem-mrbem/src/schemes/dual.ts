import { steadyState } from '../balance/steady.js';
import { NONLINEAR, whyNotCovered } from '../coverage.js';
import { RADIALS } from '../interior/radial.js';
import { physicsOf, uptakeOf } from '../physics.js';
import { pointOptions, scheme } from '../scheme.js';

/** Majchrzak, Drozdek, Ładyga and Paruch: Laplace's kernel, and all of the source by dual reciprocity. */
export const dual = scheme({
  id: 'bem/dual',
  description: 'steady boundary elements, with the source by dual reciprocity',
  options: pointOptions(Object.keys(RADIALS)),
  defaults: () => ({ radial: 'quintic' }),
  whyNot: (problem) => whyNotCovered(problem, ['steady', 'vessels', ...NONLINEAR]),
  interior: (problem) => (uptakeOf(physicsOf(problem).zones[0]) === 0 ? 'known' : 'solved'),
  solve: (level) => steadyState(level, level.withPoints()),
});
