import type { Problem, Solver } from '@thermolag/core';
import { history, launchesFronts, withinBudget, type Readout } from '@thermolag/core/internal';
import { scheduleOf, type Interval } from '@thermolag/core/toolkit';
import { whyNotWavelet } from '../wavelet/coverage.js';
import { initialState } from '../wavelet/initial.js';
import { OPTIONS, spaceFor } from '../wavelet/mesh.js';
import { createModel, type Model } from '../wavelet/model.js';
import type { Space } from '../wavelet/space.js';
import { stableStep } from '../wavelet/stability.js';
import { CentralDifferences, stepsOver } from '../wavelet/stepper.js';

/** At the limit itself the fastest modes would not decay. */
const SAFETY = 0.95;

/** That of cubic splines. Lumping the mass allows no more, whatever the splines' own order. */
const ORDER = 4;

/**
 * Level 0 resolves every peak and the time since every jump. The error in time is of second order, so a step that
 * shrinks by 2^(order / 2) from level to level keeps pace with the error in space.
 */
function longestStep(model: Model, level: number, order: number): (interval: Interval) => number {
  const shrinking = 2 ** (level * Math.max(1, order / 2));
  const stable = SAFETY * stableStep(model, shrinking / 2 ** level);
  return ({ to, width, lastEvent }) => Math.min(stable, Math.min(width / 2, (to - lastEvent) / 8) / shrinking);
}

/** R is constant through a step. At a face with a flux that costs a lagging law an error of Δt times the spacing. */
function orderOf(problem: Problem, space: Space, { parts }: Model): number {
  const prompts = parts.map(({ conductor }) => conductor.prompt);
  if (space.body.rough || (prompts.includes(0) && launchesFronts(problem))) return 1;
  return Math.min(prompts.every((prompt) => prompt === 1) ? ORDER : ORDER - 1, space.element.splines.order);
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
    const longestIn = longestStep(model, resolution.level, order);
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
