import type { Solver } from '@thermolag/core';
import { controlledSteps, sensitivityOnGrid, whyNotImplicit } from '@thermolag/core/internal';
import { march } from '../march.js';
import { CELLS, meshFor } from '../mesh.js';

/** Second-order differences on a graded mesh, with L-stable steps of order 4 whose length follows the solution. */
export const adaptive: Solver = {
  id: 'fdm/adaptive',
  interfaceVersion: 1,
  description: 'graded mesh, L-stable steps of order 4 with step control',
  order: { space: 2, time: 4 },
  options: { cells: CELLS },
  whyNot: whyNotImplicit,
  solve: (problem, resolution, run) => march(problem, resolution, run, controlledSteps(problem, resolution, run)),
  sensitivity: (problem, vary, resolution, run) =>
    sensitivityOnGrid(
      problem,
      vary,
      (each) => meshFor(each, resolution),
      run,
      controlledSteps(problem, resolution, run),
    ),
};
