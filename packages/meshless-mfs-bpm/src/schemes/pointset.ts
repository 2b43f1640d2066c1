import {
  SolveError,
  UnsupportedError,
  type Approximation,
  type Problem,
  type Resolution,
  type RunContext,
  type Solver,
} from '@thermolag/core';
import {
  controlledSteps,
  HeatSystem,
  history,
  materialsOf,
  oncePerSolve,
  orderNearCorners,
  steadyState,
  whyNoRates,
  whyNotTheseValues,
  type Discretisation,
  type Readout,
} from '@thermolag/core/internal';
import { ALWAYS, IN_TIME, NONLINEAR, SLABS, whyNotTheseLasers, whyNotTheseRates } from '@thermolag/core/potential';
import { isLayered, scheduleOf, shortestAge, uncovered } from '@thermolag/core/toolkit';
import { endsOf, spanning, whyNotTheseEnds } from '../intervals/ends.js';
import { bothEnds, directedModel } from '../intervals/model.js';
import type { Cloud } from '../pointset/cloud.js';
import { axesOf, layeredCloud } from '../pointset/layered.js';
import { modelOf } from '../pointset/model.js';
import { pointsOf, scatteredCloud } from '../pointset/scattered.js';

/** By dimension: as many as fit in about 2 GB. */
const MOST_POINTS = [0, 1e6, 3e5, 3e5];
/** By dimension: a step is kept while it could grow by less than this factor, since a new one costs a factorisation. */
const PATIENCE = [0, 1, 1.5, 2.5];
/** A point at a corner of an outline meets two conditions only on average. The heat that it loses is of first order. */
const SCATTERED_ORDER = { space: 1, time: 4, uneven: true };

function whyNotTheseMaterials({ geometry }: Problem): string | undefined {
  const materials = materialsOf(geometry);
  if (!isLayered(geometry) && materials.length > 1) return 'it takes more than one material only in layers';
  for (const { conductivity, lag, discrepancy } of materials) {
    if (conductivity.some(({ constant }) => constant === 0)) return 'it needs a conductivity above 0';
    if (conductivity.length > 1 && (discrepancy || conductivity.some(({ constant }) => constant === undefined)))
      return 'it takes conductivities for each axis only if they are constant, and without a discrepancy';
    if ([...lag.flux, ...lag.gradient].some(({ constant }) => constant === undefined)) return 'it needs constant lags';
  }
  return undefined;
}

function cloudOf(problem: Problem, { level, tolerance }: Resolution, run: RunContext): Cloud {
  const { geometry } = problem;
  const check = (count: number): void => {
    if (count > MOST_POINTS[geometry.coordinates.length])
      throw new SolveError(
        'out-of-budget',
        `About ${count.toPrecision(2)} points would not fit in memory. Use fem, which needs fewer.`,
      );
  };
  if (!isLayered(geometry)) return scatteredCloud(pointsOf(problem, run, level, tolerance, check));
  const axes = axesOf(problem, level);
  check(axes.reduce((all, { nodes }) => all * nodes.length, 1));
  return layeredCloud(geometry, axes);
}

function solveModel(model: Discretisation & Readout, resolution: Resolution, run: RunContext): Approximation {
  const { problem } = model;
  const { geometry, time } = problem;
  const { accuracy, stepper } = controlledSteps(problem, resolution, run, PATIENCE[geometry.coordinates.length]);
  const system = new HeatSystem(model, accuracy, run.coarser?.scales ?? {});
  const schedule = time && scheduleOf(problem);
  const solved = schedule
    ? history(model, system, schedule, stepper(system, { schedule, age: shortestAge(problem, schedule) }), run)
    : steadyState(model, system, run);
  // The points have no volumes that fill the body, so there is no account of its energy.
  return {
    ...solved,
    energy: undefined,
    order: isLayered(geometry) ? oncePerSolve(orderNearCorners, problem, run) : SCATTERED_ORDER,
  };
}

/** The finite pointset method, as in Korczak (2024), with steps whose length follows the solution. */
export const pointset: Solver = {
  id: 'meshless/pointset',
  interfaceVersion: 1,
  description: 'the finite pointset method: weighted least squares on clouds of points, with sparse systems',
  order: { space: 2, time: 4 },
  whyNot: (problem) =>
    uncovered(problem, [...ALWAYS, ...SLABS, ...IN_TIME, ...NONLINEAR, 'steady', 'propertyOfTime', 'initialRate']) ??
    whyNotTheseMaterials(problem) ??
    whyNotTheseValues(problem) ??
    whyNotTheseLasers(problem) ??
    whyNoRates(problem) ??
    whyNotTheseRates(problem),
  solve(problem, resolution, run) {
    const model = modelOf(problem, cloudOf(problem, resolution, run), () => run.progress(0));
    return solveModel(model, resolution, run);
  },
  enclose(problem, ranges, resolution, run) {
    const ends = endsOf(problem, ranges);
    const reason = pointset.whyNot(ends[0]) ?? pointset.whyNot(ends[1]) ?? whyNotTheseEnds(ends);
    if (reason !== undefined) throw new UnsupportedError(pointset.id, reason);
    const model = directedModel(ends, cloudOf(spanning(ends), resolution, run), () => run.progress(0));
    return bothEnds(solveModel(model, resolution, run));
  },
};
