import type { Discretisation, Readout } from '@thermolag/core/internal';
import { describeUnknown } from './grid/grid.js';
import { meltDepthReader } from './grid/melt-depth.js';
import { readerAt } from './grid/read.js';
import { startFromRates } from './initial-rates.js';
import { restingStateOf } from './initial.js';
import { linearSolverFor } from './linear/choose.js';
import { termsOf, type Model } from './model.js';

/** Call it once for a model, before `termsOf`: initial rates add terms. */
export function initialStateOf(model: Model): Float64Array {
  const { time, initial } = model.problem;
  return time && initial?.rate ? startFromRates(model, initial.rate, initial.acceleration) : restingStateOf(model);
}

export function discretisationOf(model: Model, solverFor = linearSolverFor): Discretisation {
  const { grid, layout, held } = model;
  const initial = initialStateOf(model);
  return {
    unknowns: grid.unknowns,
    layout,
    held,
    initial,
    terms: termsOf(model),
    indices: grid.blocks.map(({ index }) => index),
    solverFor: (jacobian) => solverFor(jacobian, grid),
    describe: (unknown) => describeUnknown(grid, unknown),
  };
}

export function readoutOf({ problem, grid, layout: { reference } }: Model): Readout {
  return {
    problem,
    unknowns: grid.unknowns,
    readerAt: (point) => readerAt(grid, point, reference),
    meltDepth: meltDepthReader(problem, grid, reference),
  };
}
