import type { Approximation, Solver } from '@thermolag/core';
import {
  IN_TIME,
  march,
  NONLINEAR,
  RADIALS,
  steadyState,
  whyNoSteps,
  whyNotCovered,
  type Work,
} from '@thermolag/core/potential';
import { hiddenError } from '../hidden.js';
import { Poles } from '../mfs/body.js';
import { Splitting } from '../mfs/splitting.js';
import { workOn } from '../work.js';

const CAUSE = 'The boundary conditions are not met between the fitted points. Use meshless/pointset.';

function byPoles(work: Work): Approximation {
  const body = new Poles(work);
  let error = 0;
  const check = (): void => void (error = Math.max(error, body.lastError() / work.physics.zones[0].law.gain));
  const solved = work.problem.time
    ? march(work, body, (stages) => new Splitting(work, stages, body.sites.length, check))
    : steadyState(work, body);
  if (!work.problem.time) error = body.lastError() / work.physics.zones[0].conductivity;
  return { ...solved, hidden: hiddenError(work, solved.at, error, CAUSE) };
}

/** Zhang, Wang and Qin (2015). */
export const mfs: Solver = {
  id: 'meshless/mfs',
  interfaceVersion: 1,
  description: 'fundamental solutions with dual reciprocity and operator splitting, in plane bodies',
  options: {
    radial: { description: 'the radial function', type: { oneOf: Object.keys(RADIALS) } },
    step: { description: 'the longest step', type: { unit: 's' }, fixesResolution: true },
  },
  whyNot(problem) {
    const { shape, coordinates } = problem.geometry;
    if (coordinates.length !== 2 || shape === 'mesh') return 'it takes only rectangles and outlines';
    return whyNotCovered(problem, ['steady', ...IN_TIME, ...NONLINEAR, 'propertyOfTime']) ?? whyNoSteps(problem);
  },
  solve: (problem, resolution, run) => workOn(problem, resolution, run, byPoles),
};
