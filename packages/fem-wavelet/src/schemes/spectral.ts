import type { Solver } from '@thermolag/core';
import { controlledSteps, marchOnGrid, oncePerSolve, whyNotImplicit } from '@thermolag/core/internal';
import { hasKinksInElements } from '../spectral/kinks.js';
import { spectralMesh } from '../spectral/mesh.js';
import { marchInModes } from '../spectral/modal/march.js';

/** Where a front or a jump lies inside elements, the error hangs on how near to a node it falls. */
const THROUGH_KINKS = { space: 1, time: 1, uneven: true };

/** Elements of high degree on a graded tensor mesh, with L-stable steps of order 4 whose length follows the solution. */
export const spectral: Solver = {
  id: 'fem/spectral',
  interfaceVersion: 1,
  description: 'spectral elements on a graded tensor mesh, L-stable steps of order 4 with step control',
  options: {
    degree: { description: 'of the elements, which each level then halves', type: 'count' },
    cells: {
      description: 'even elements along each axis, in place of a graded mesh',
      type: 'count',
      fixesResolution: true,
    },
  },
  whyNot: whyNotImplicit,
  solve(problem, resolution, run) {
    const solved = marchOnGrid(problem, (coarser) => spectralMesh(problem, resolution, run, coarser), run, {
      ...controlledSteps(problem, resolution, run),
      shortcut: (model, mesh) => marchInModes(model, mesh, resolution, run),
    });
    const kinked = oncePerSolve(hasKinksInElements, problem, run);
    // The grid declares an order only where something has melted.
    return kinked || solved.order ? { ...solved, order: THROUGH_KINKS } : solved;
  },
};
