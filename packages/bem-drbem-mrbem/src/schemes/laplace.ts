import type { OptionSpec, Problem } from '@thermolag/core';
import { IN_TIME, SLABS, whyNotAtRest, whyNotCovered, whyNotLinear } from '@thermolag/core/potential';
import { withCells, withPoints } from '../interior/bodies.js';
import type { Interior } from '../mesh/refinement.js';
import { pointOptions, scheme } from '../scheme.js';
import { transient } from '../transform/invert.js';

const INVERSION_OPTIONS: Readonly<Record<string, OptionSpec>> = {
  inversion: { description: 'of the transform', type: { oneOf: ['bromwich', 'stehfest'] } },
  terms: { description: "of Stehfest's formula, an even number", type: 'count' },
};

/** The kernel of a slab is exact for each s, so its cells carry only the data. */
const interior = ({ geometry }: Problem): Interior => (geometry.shape === 'slab' ? 'known' : 'solved');

const whyNot = (problem: Problem): string | undefined =>
  whyNotCovered(problem, [...IN_TIME, ...SLABS, 'initialRate']) ?? whyNotLinear(problem);

/** Ang (2002). */
export const laplace = scheme({
  id: 'bem/laplace',
  description: 'dual reciprocity in the Laplace domain, for linear problems in time',
  // Quintic functions give an insulated body modes that grow.
  options: { ...pointOptions(['linear', 'cubic', 'thin-plate']), ...INVERSION_OPTIONS },
  defaults: () => ({ radial: 'cubic' }),
  whyNot,
  interior,
  solve: (level) => transient(level, withPoints(level)),
});

/** The same with cells, which follow thin layers far better than radial functions do. */
export const transform = scheme({
  id: 'bem/transform',
  description: 'cell integration in the Laplace domain, for linear problems in time',
  options: INVERSION_OPTIONS,
  whyNot: (problem) => whyNot(problem) ?? whyNotAtRest(problem),
  interior,
  solve: (level) => transient(level, withCells(level)),
});
