import type { Solver } from '@thermolag/core';
import { plannedSteps } from '@thermolag/core/internal';
import { backwardEuler } from '@thermolag/core/toolkit';
import { whyNotFlux } from '../flux/coverage.js';
import { FluxSolver } from '../flux/flux-solver.js';
import { march } from '../march.js';
import { CELLS, STEP } from '../mesh.js';

/**
 * Zhou, Zhang and Chen (2009): control volumes and backward differences in time, with the heat flux as the unknown
 * and T from the energy equation. The fluxes lie on the faces of the cells. The paper has them at the centres, where
 * a flux that alternates from cell to cell has no divergence.
 */
export const flux: Solver = {
  id: 'fdm/flux',
  interfaceVersion: 1,
  description: 'heat flux as the unknown, backward steps (Zhou, Zhang and Chen, 2009)',
  order: { space: 2, time: 1 },
  options: { cells: CELLS, step: STEP },
  whyNot: whyNotFlux,
  solve: (problem, resolution, run) =>
    march(problem, resolution, run, {
      ...plannedSteps(problem, resolution, 4 ** resolution.level, backwardEuler),
      solverFor: (jacobian) => new FluxSolver(jacobian),
    }),
};
