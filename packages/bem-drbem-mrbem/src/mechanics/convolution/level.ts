// One level of bem/convolution, up to the tasks of its frequencies and back.
import type { Approximation, Problem, Resolution, RunContext, Solution } from '@thermolag/core';
import { Memory } from '@thermolag/core/potential';
import { Body } from './body.js';
import { analysed, effortOf, sampled, STEADY, synthesised, transformOf } from './history.js';
import { defaultSolverFor } from './linear.js';
import { continued, jumpsAt, loadsOf, statesOf, type Loads } from './loads.js';
import { planOf } from './plan.js';
import { solveAll } from './pool.js';
import { readerOf } from './reader.js';
import { ageAt, eventsOf, spansOf, type Events } from './spans.js';
import { unknownsOf, type FrequencyTask, type LinearSolver } from './task.js';
import { unitsOf } from './units.js';

export const ID = 'bem/convolution';

/** For the systems of all threads together. One takes 48 bytes an entry, since LU holds it three times. */
const MOST_BYTES = 2.5 * 2 ** 30;
/** Of the integrals: at level 0, and more for each further one. */
const DIGITS = { first: 3, gain: 0.5 };

/** A jump within elements is misplaced by a part of their size. */
const ACROSS_JUMPS = { space: 1, time: 1, uneven: true };

/** The jumps in time, as the coarsest body sees them. */
function eventsIn(problem: Problem, resolution: Resolution, run: RunContext, heat?: Solution): Events {
  const units = unitsOf(problem);
  const body = new Body(problem, planOf(problem, { ...resolution, level: 0 }, run, units, Infinity), units);
  const loadsAt = loadsOf(problem, body, heat);
  return eventsOf(problem, (time) => jumpsAt(loadsAt, time, problem.time!.end));
}

export async function solveLevel(
  problem: Problem,
  resolution: Resolution,
  run: RunContext,
  heat?: Solution,
): Promise<Approximation> {
  const { level, options } = resolution;
  const units = unitsOf(problem);
  const events = (run.shared?.get(eventsIn) as Events | undefined) ?? eventsIn(problem, resolution, run, heat);
  run.shared?.set(eventsIn, events);
  const age = Math.min(...problem.output.times.map((time) => ageAt(time, events) || Infinity));
  const body = new Body(problem, planOf(problem, resolution, run, units, age), units);
  const unknowns = unknownsOf(units.medium, body.boundary.nodes.length, body.space.points.length);
  new Memory(ID, level).checkMatrices(unknowns, 0, 2);
  const layout = body.layout();
  const loadsOfBody = continued(loadsOf(problem, body, heat), problem.time?.end ?? 0);
  const loadsAt = (time: number): Loads => {
    run.progress(0);
    return loadsOfBody(time);
  };

  const spans = problem.time ? spansOf(problem, resolution, units, events) : [];
  const transforms = problem.time ? spans.map((span) => transformOf(span, events)) : [STEADY];
  const samples = transforms.map((transform) => sampled(transform, loadsAt));
  const solver = (options.solver as LinearSolver | undefined) ?? defaultSolverFor(units.medium);
  const tasks = transforms.flatMap((transform, i) => {
    const effort = effortOf(units.medium, transform, DIGITS.first + DIGITS.gain * level);
    return transform.frequencies.map((frequency) => (): FrequencyTask => ({
      layout,
      effort,
      solver,
      s: frequency.s,
      data: analysed(frequency, samples[i]),
    }));
  });
  const results = await solveAll(tasks, Math.floor(MOST_BYTES / (48 * unknowns ** 2)), run);
  const responses = results.map(({ fields }) => fields);
  const histories = transforms.map((transform, i) => ({
    transform,
    fields: synthesised(transform, responses.splice(0, transform.frequencies.length)),
    swellings: samples[i].map(({ swelling }) => swelling),
  }));

  const failures = results.filter(({ fellBack }) => fellBack).length;
  return {
    at: readerOf(body, histories, statesOf(problem, heat)),
    order: body.plan.elements.jumps ? ACROSS_JUMPS : undefined,
    overlooks: spans.find(({ overlooks }) => overlooks)?.overlooks,
    stats: { unknowns, steps: spans.reduce((sum, { quadrature }) => sum + quadrature.steps, 0) },
    warnings:
      failures > 0 && options.solver
        ? [`${solver} did not converge at ${failures} of ${results.length} frequencies, which LU then solved.`]
        : [],
  };
}
