import type { Problem, Solver } from '@thermolag/core';
import { history, launchesFronts, withinBudget, type Readout } from '@thermolag/core/internal';
import { scheduleOf } from '@thermolag/core/toolkit';
import { whyNotWavelet } from '../wavelet/coverage.js';
import { initialState } from '../wavelet/initial.js';
import { OPTIONS, spaceFor } from '../wavelet/mesh.js';
import { createModel, type Model } from '../wavelet/model.js';
import type { Space } from '../wavelet/space.js';
import { longestStep } from '../wavelet/stability.js';
import { CentralDifferences, stepsOver } from '../wavelet/stepper.js';

/** That of cubic splines. Lumping the mass allows no more, whatever the splines' own order. */
const ORDER = 4;

function orderOf(problem: Problem, { body, element }: Space, { parts }: Model): number {
  const fronts = parts.some(({ conductor }) => conductor.prompt === 0) && launchesFronts(problem);
  return body.rough || fronts ? 1 : Math.min(ORDER, element.splines.order);
}

function readoutOf(problem: Problem, space: Space, { layout }: Model): Readout {
  return {
    problem,
    unknowns: space.unknowns,
    readerAt(point) {
      const riseIn = space.interpolator(point);
      return (state) => ({ T: layout.reference + riseIn(state) });
    },
  };
}

/** Yang, Wang, Tian and Chen (2019), with a mass matrix that is lumped, and so truly diagonal. */
export const wavelet: Solver = {
  id: 'fem/wavelet',
  interfaceVersion: 1,
  description: 'B-spline wavelet elements with explicit central differences (Yang, Wang, Tian and Chen, 2019)',
  order: { space: ORDER, time: 2, uneven: true },
  options: OPTIONS,
  whyNot: whyNotWavelet,
  solve(problem, resolution, run) {
    const space = spaceFor(problem, resolution);
    const model = createModel(problem, space, () => run.progress(0));
    const schedule = scheduleOf(problem);
    const order = orderOf(problem, space, model);
    const longestIn = longestStep(model, resolution, order);
    const stepper = new CentralDifferences(model, initialState(problem, model, schedule[0]), longestIn);
    const steps = schedule
      .filter(({ from }) => from < problem.output.times[problem.output.times.length - 1])
      .reduce((sum, interval) => sum + stepsOver(interval.to - interval.from, longestIn(interval)), 0);
    const paced = withinBudget(run, stepper, steps, space.unknowns, 'fem');
    const approximation = history(readoutOf(problem, space, model), stepper, schedule, stepper, paced);
    // A probe's place among the nodes, and so its error, changes from level to level.
    return { ...approximation, order: { space: order, time: order, uneven: true } };
  },
};
