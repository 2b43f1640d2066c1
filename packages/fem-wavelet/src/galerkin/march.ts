import type { Approximation, Problem, RunContext } from '@thermolag/core';
import { HeatSystem, history, steadyState, type Steps } from '@thermolag/core/internal';
import { scheduleOf, shortestAge } from '@thermolag/core/toolkit';
import { createModel, discretisationOf } from './model.js';
import { readoutOf } from './read.js';
import type { Space } from './space.js';

/** Solves a problem in one space. */
export function march(problem: Problem, space: Space, run: RunContext, { accuracy, stepper }: Steps): Approximation {
  const model = createModel(problem, space);
  const system = new HeatSystem(discretisationOf(model), accuracy, run.coarser?.scales ?? {});
  run.progress(0);
  if (!problem.time) return steadyState(readoutOf(model), system, run);
  const schedule = scheduleOf(problem);
  const steps = stepper(system, { schedule, age: shortestAge(problem, schedule) });
  return history(readoutOf(model), system, schedule, steps, run);
}
