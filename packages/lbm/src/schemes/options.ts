import type { OptionSpec } from '@thermolag/core';

export const LATTICE_OPTIONS: Readonly<Record<string, OptionSpec>> = {
  cells: {
    description: 'even cells along each axis, in place of a graded lattice',
    type: 'count',
    fixesResolution: true,
  },
  step: { description: 'the time step', type: { unit: 's' }, fixesResolution: true },
  units: {
    description: 'whether the spacing, the step and the relaxation times are reported',
    type: { oneOf: ['physical', 'lattice'] },
  },
};
