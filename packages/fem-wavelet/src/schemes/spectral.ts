import { UnsupportedError, type Solver } from '@thermolag/core';

const REASON = 'it covers no problem yet';

export const spectral: Solver = {
  id: 'fem/spectral',
  interfaceVersion: 1,
  description: 'spectral elements on a graded tensor mesh, L-stable steps with step control',
  whyNot: () => REASON,
  solve() {
    throw new UnsupportedError('fem/spectral', REASON);
  },
};
